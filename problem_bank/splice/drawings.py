"""The splice's assembly drawing, and the workshop drawings of its plates."""

from engine.authoring import Text
from engine.drawing.kit import Drawing, Point, Scene, View, polar
from problem_bank.marks import GENERAL_TOLERANCES, diameter_text
from problem_bank.splice.bolt_views import bolt_axis, bolt_detail, draw_bolt_end, draw_bolt_side
from problem_bank.splice.geometry import CoverPlate, Profile
from problem_bank.splice.givens import GAP

# The scales usual in steelwork drawings, as 1 to so many.
REDUCTIONS = (2, 2.5, 4, 5, 7.5, 10, 15, 20, 25)


def steelwork_view(size: Point, room: Point) -> View:
    """The largest usual scale at which a part fits."""
    limit = View.fitting(size, room).scale
    usual = (View(1 / reduction) for reduction in REDUCTIONS if 1 / reduction <= limit)
    return next(usual, View.fitting(size, room, standard=True))


def i_outline(view: View, beam: Profile) -> list[Point]:
    """An I-section about the view's origin, with its root fillets."""
    h, b, t_w, t_f, d = beam
    fillet = [polar((t_w / 2 + beam.r, d / 2), beam.r, angle) for angle in range(180, 89, -15)]
    quarter = [*fillet, (b / 2, h / 2 - t_f), (b / 2, h / 2)]
    half = [(x, -y) for x, y in reversed(quarter)] + quarter
    return [view(x, y) for x, y in half] + [view(-x, -y) for x, y in half]


def draw_beam_ends(drawing: Drawing, view: View, reach: float, gap: float, edges: list[float]) -> None:
    """Two beams that meet at the origin and are broken off at `reach`; the first of `edges` is outermost."""
    for side in (-1, 1):
        near, far = side * gap / 2, side * reach
        drawing.line(view(near, -edges[0]), view(near, edges[0]))
        drawing.break_line(view(far, -edges[0]), view(far, edges[0]))
        for y in (*edges, *(-edge for edge in edges)):
            drawing.line(view(near, y), view(far, y))


def draw_plate_face(drawing: Drawing, view: View, plate: CoverPlate) -> None:
    x, y = plate.length / 2, plate.width / 2
    drawing.rectangle(view(-x, -y), view(x, y), fill="white")


def draw_bolted_plate(drawing: Drawing, view: View, plate: CoverPlate, *, nuts: bool) -> None:
    draw_plate_face(drawing, view, plate)
    drawing.line(view(0, -plate.width / 2), view(0, plate.width / 2), pen="hidden")
    for x in plate.along:
        for y in plate.across:
            draw_bolt_end(drawing, view, (x, y), plate.bolt, nut=nuts)


def draw_flange_joints(
    drawing: Drawing, view: View, beam: Profile, plate: CoverPlate, span: float, places: list[float]
) -> None:
    """Both flange plates, `span` wide in this view, and their bolts, whose nuts are outside."""
    for side in (-1, 1):
        near, far = side * beam.h / 2, side * (beam.h / 2 + plate.thickness)
        drawing.rectangle(view(-span / 2, near), view(span / 2, far), fill="white")
        for x in places:
            draw_bolt_side(drawing, bolt_axis(view, (x, near - side * beam.t_f), 90 * side), plate.bolt)


def splice_assembly(section: str, beam: Profile, flange: CoverPlate, web: CoverPlate) -> Scene:
    """Elevation, cross-section, plan and a detail of each bolt, with the items of the bill of materials."""
    reach = max(flange.length, web.length) / 2 + 50
    tip = beam.h / 2 - beam.t_f + flange.bolt.length
    front = steelwork_view((2 * reach + flange.width, 2 * tip + flange.width), (122, 92))
    edge, top = front(reach, tip)
    drawing = Drawing()
    _draw_elevation(drawing, front, reach, beam, flange, web)
    end = front.at((edge + 14 + front.length(flange.width / 2), 0))
    _draw_cross_section(drawing, end, beam, flange, web)

    plan = front.at((0, -top - 16 - front.length(flange.width / 2)))
    draw_beam_ends(drawing, plan, reach, GAP, [beam.b / 2])
    draw_bolted_plate(drawing, plan, flange, nuts=True)
    drawing.centre_line(plan(-reach, 0), plan(reach, 0))
    left, right = (plan(side * flange.length / 2, -flange.width / 2) for side in (-1, 1))
    drawing.dimension(left, right, flange.length, y=left[1] - 7)
    near, far = (plan(flange.along[0], y) for y in flange.across)
    drawing.dimension(near, far, flange.spacing, x=-edge - 6)

    # The flange bolt stands under the cross-section, and the web bolt lies under the plan.
    standing = bolt_detail("B", flange.bolt, (beam.t_f, flange.thickness), flange.hole, 90, first_item=4)
    lying = bolt_detail("C", web.bolt, (web.thickness, beam.t_w, web.thickness), web.hole, 180, first_item=8)
    box = standing.bounds()
    drawing.place(standing, (edge + 5 - box.left, -top - 17 - box.top))
    box = lying.bounds()
    drawing.place(lying, (edge - 4 - box.right, left[1] - 10 - box.top))
    drawing.frame(Text("Splice of the beam {section}", section=section), scale=front, number="1")
    return drawing.scene()


def _draw_elevation(
    drawing: Drawing, view: View, reach: float, beam: Profile, flange: CoverPlate, web: CoverPlate
) -> None:
    h, d, face = beam.h, beam.d, beam.h / 2 + flange.thickness
    edge, top = view(reach, h / 2 - beam.t_f + flange.bolt.length)
    draw_beam_ends(drawing, view, reach, GAP, [h / 2, h / 2 - beam.t_f])
    drawing.centre_line(view(-reach, 0), view(reach, 0))
    draw_bolted_plate(drawing, view, web, nuts=False)
    draw_flange_joints(drawing, view, beam, flange, flange.length, flange.along)
    cut = 25 - reach
    drawing.section_marks((view.length(cut), -top), (view.length(cut), top), r"\mathrm{A}", looking="right")
    drawing.dimension(view(-reach, -h / 2), view(-reach, h / 2), h, x=-edge - 6)
    drawing.dimension(view(-GAP / 2, -face), view(GAP / 2, -face), GAP, y=-top - 5.5)
    drawing.dimension(view(-web.length / 2, -d / 2), view(web.length / 2, -d / 2), web.length, y=-top - 12)
    drawing.balloon(view(reach - 25, h / 4), (edge, top + 6), 1)
    drawing.balloon(view(-GAP / 2 - flange.hole / 2, face - flange.thickness / 2), (-4, top + 6), 2)
    drawing.balloon(view(GAP / 2 + web.hole / 3, d / 2 - web.hole), (4, top + 6), 3)


def _draw_cross_section(
    drawing: Drawing, view: View, beam: Profile, flange: CoverPlate, web: CoverPlate
) -> None:
    """Only the beam is cut. The plates and bolts lie beyond it."""
    grip, d, face = web.bolt.grip, beam.d, beam.h / 2 + flange.thickness
    right, top = view(flange.width / 2, beam.h / 2 - beam.t_f + flange.bolt.length)
    drawing.rectangle(view(-grip / 2, -d / 2), view(grip / 2, d / 2), pen="thin")
    draw_flange_joints(drawing, view, beam, flange, flange.width, flange.across)
    drawing.polygon(i_outline(view, beam), pen="thin", fill="black")
    for z in web.across:
        draw_bolt_side(drawing, bolt_axis(view, (grip / 2, z), 180), web.bolt)
    drawing.dimension(view(-flange.width / 2, -face), view(flange.width / 2, -face), flange.width, y=-top - 7)
    drawing.dimension(view(grip / 2, d / 2), view(grip / 2, -d / 2), d, x=right + 7)
    drawing.label((view.origin[0], top + 6), r"\mathrm{A}\text{–}\mathrm{A}", "above", size=10)
    for letter, bolt, middle in (
        ("B", flange.bolt, (flange.across[0], beam.h / 2 - beam.t_f + flange.bolt.length / 2.4)),
        ("C", web.bolt, (grip / 2 - web.bolt.length / 2.4, web.across[0])),
    ):
        radius = view.length(0.68 * bolt.length)
        drawing.circle(view(*middle), radius, pen="thin")
        name, rim = rf"\mathrm{{{letter}}}", polar(view(*middle), radius, 150)
        at = (min(rim[0], view(-flange.width / 2, 0)[0]) - 1.5, rim[1] + 1)
        drawing.line(rim, at, pen="thin")
        drawing.label(at, name, "left", size=10)


def splice_plate(title: Text, item: int, steel: str, plate: CoverPlate) -> Scene:
    """A cover plate from its face and its edge, with all that the workshop needs to cut and drill it.

    Each chain of dimensions starts at one edge and stops at the last hole, so that no length is given twice.
    """
    view = steelwork_view((plate.length, plate.width), (104, 90))
    x, y, along, across = plate.length / 2, plate.width / 2, plate.along, plate.across
    drawing = Drawing()
    draw_plate_face(drawing, view, plate)
    drawing.centre_line(view(-x, 0), view(x, 0))
    drawing.centre_line(view(0, -y), view(0, y))
    for hole_x in along:
        for hole_y in across:
            drawing.hole(view(hole_x, hole_y), view.length(plate.hole))
    (left, bottom), (right, top) = view(-x, -y), view(x, y)

    inner = along[plate.columns]
    stations = sorted({along[0], -inner, inner, along[-1]})
    group = [_spaces(plate.columns - 1, plate.pitch)] if plate.columns > 1 else []
    drawing.dimension_chain(
        [(left, bottom), *(view(station, across[0]) for station in stations)],
        [x - along[-1], *group, 2 * inner, *group],
        y=bottom - 9,
    )
    notes = [Text("The faces stay as rolled. Deburr the edges and the holes.")]
    rows = [_spaces(plate.rows - 1, plate.spacing)] if plate.rows > 1 else []
    if rows and isinstance(rows[0], Text) and drawing.label_width(rows[0]) + 2 > view.length(2 * across[-1]):
        notes.insert(0, Text("Rows of holes: {spaces}.", spaces=rows[0]))
        rows = [2 * across[-1]]
    drawing.dimension_chain(
        [(left, bottom), *(view(along[0], row) for row in sorted({across[0], across[-1]}))],
        [y - across[-1], *rows],
        x=left - 11,
    )
    drawing.dimension((left, top), (right, top), plate.length, y=top + 7)

    near, far = right + 14, right + 14 + view.length(plate.thickness)
    drawing.rectangle((near, bottom), (far, top))
    for row in across:
        drawing.centre_line((near, view.length(row)), (far, view.length(row)), overhang=1.5)
    drawing.dimension((near, bottom), (far, bottom), plate.thickness, y=bottom - 9)
    drawing.dimension((far, bottom), (far, top), plate.width, x=far + 15)
    rim = polar(view(along[-1], across[-1]), view.length(plate.hole / 2), 45)
    holes = rf"{plate.holes} \times {diameter_text(plate.hole, fit='H12')}"
    drawing.note(rim, (right + 6, top + 4), holes)

    drawing.frame(
        title, material=steel, scale=view, quantity=2, mass=plate.mass, number=str(item),
        tolerance=GENERAL_TOLERANCES, roughness=12.5, notes=notes,
    )  # fmt: skip
    return drawing.scene()


def _spaces(count: int, spacing: float) -> Text | str | float:
    """A pitch that is no whole number of millimetres cannot be marked out, so the span is divided instead."""
    if count == 1:
        return spacing
    if abs(spacing - round(spacing)) < 1e-9:
        return rf"{count}\times{round(spacing)}"
    return Text("{count:equal space|equal spaces} = {span}", count=count, span=count * spacing)
