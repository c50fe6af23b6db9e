"""Find the forces in a truss of five members by the method of joints."""

from engine.authoring import Calculation, between, either_sign, or_zero, problem, share_of, sqrt
from problem_bank.bars.rules import support_reactions
from problem_bank.bars.truss_figures import free_joints, loaded_truss


@problem("truss.joints", "Truss by the method of joints")
def joints(p: Calculation) -> None:
    h = p.given("h", between(1.5, 4, step=0.25), "m", "Height of the truss")
    a = p.given("a", share_of(h, 0.7, 2.2, step=0.25), "m", "Distance from A to C")
    b = p.given("b", share_of(h, 0.7, 2.2, step=0.25), "m", "Distance from C to B")
    F_C = p.given("F_C", or_zero(between(8, 60), one_in=4), "kN", "Vertical force at C", zero=True)
    F_D = p.given("F_D", between(15, 120, logarithmic=True), "kN", "Vertical force at D", zero=True)
    H = p.given("H", either_sign(between(8, 40)), "kN", "Horizontal force at D", signed=True)

    p.figure(loaded_truss, a, b, h, F_C, F_D, H)
    p.say("A pin-jointed truss has a pin at A and a roller at B. Its dimensions are {a}, {b} and {h}.")
    if F_C:
        p.say("The forces {F_C} and {F_D} act downwards at C and D.")
    else:
        p.say("The force {F_D} acts downwards at D, and C carries no load.", shows=[F_C])
    p.say("The horizontal force {H}, which is positive to the right, acts at D.")
    p.assume("Neglect the weight of the members. Give each force with its sign.")
    p.assume("A reaction is positive upwards or to the right, and a member's force is positive in tension.")

    turning = (F_C + F_D) * a
    A_x, A_y, B_y = support_reactions(p, right=H, down=F_C + F_D, moment=turning + H * h, span=a + b)
    l_AD = p.step("l_AD", sqrt(a**2 + h**2), "m", "Length of member AD")
    l_DB = p.step("l_DB", sqrt(b**2 + h**2), "m", "Length of member DB")
    p.drawing("free_bodies", "Free bodies of the joints", free_joints, a, b, h, F_C, F_D, H)
    p.remark(r"Each member is drawn in tension. At joint A, $\sum F_y = 0$ and then $\sum F_x = 0$ give:")
    force = p.signed_step()
    N_AD = force("N_AD", -A_y * l_AD / h, "kN", "Force in member AD", ask=2)
    N_AC = force("N_AC", -A_x - N_AD * a / l_AD, "kN", "Force in member AC", ask=3)
    p.remark(r"At joint C, $\sum F_x = 0$ and $\sum F_y = 0$ give:")
    force("N_CB", N_AC, "kN", "Force in member CB")
    N_CD = force("N_CD", F_C, "kN", "Force in member CD", zero=True, tolerance=["2%", "0.05 kN"])
    p.remark(r"At joint B, $\sum F_y = 0$ gives the last force. Joint D is left over as a check.")
    N_DB = force("N_DB", -B_y * l_DB / h, "kN", "Force in member DB", ask=2)

    p.prefer((a != b) & (a != h) & (b != h), "two of the truss's dimensions are equal")
    p.prefer_comparable(N_AD, N_AC, N_DB, N_CD if F_C else N_DB)
    p.mistake(B_y, turning / (a + b), "Matches leaving out the moment of the horizontal force.")
    p.mistake(B_y, (turning - H * h) / (a + b), "Matches turning the horizontal force the wrong way.")
    p.mistake(N_AC, -N_AD * a / l_AD, "Matches leaving out the horizontal reaction at A.")
    p.mistake(N_AD, -A_y * l_AD / a, "Matches swapping the sine and the cosine.")
    p.mistake(N_DB, -B_y * l_DB / b, "Matches swapping the sine and the cosine.")
