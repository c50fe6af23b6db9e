"""The splice's assembly drawing, and the workshop drawings of its plates."""

from dataclasses import dataclass

from engine.authoring import Text
from engine.drawing.kit import Drawing, Point, Scene, View, polar, rectangle_outline, upright
from problem_bank.marks import diameter_text
from problem_bank.splice.givens import GAP

# The scales usual in steelwork drawings, as 1 to so many.
REDUCTIONS = (2, 2.5, 4, 5, 7.5, 10, 15, 20, 25)


@dataclass(frozen=True)
class CoverPlate:
    """A plate in mm and kg, with so many `columns` of holes on each side of the joint."""

    length: float
    width: float
    thickness: float
    mass: float
    bolt: float
    hole: float
    columns: int
    pitch: float
    rows: int
    spacing: float

    @property
    def holes(self) -> int:
        return 2 * self.columns * self.rows

    @property
    def along(self) -> list[float]:
        """The holes' distances along the beam from the middle of the joint, in rising order."""
        right = [GAP / 2 + 2 * self.hole + column * self.pitch for column in range(self.columns)]
        return [-x for x in reversed(right)] + right

    @property
    def across(self) -> list[float]:
        """The holes' distances from the plate's long axis, in rising order."""
        return [(row - (self.rows - 1) / 2) * self.spacing for row in range(self.rows)]


def steelwork_view(size: Point, room: Point) -> View:
    """The largest usual scale at which a part fits."""
    limit = View.fitting(size, room).scale
    usual = (View(1 / reduction) for reduction in REDUCTIONS if 1 / reduction <= limit)
    return next(usual, View.fitting(size, room, standard=True))


def i_outline(view: View, h: float, b: float, t_w: float, t_f: float, d: float) -> list[Point]:
    """An I-section about the view's origin, with the root fillets that leave `d` of the web straight."""
    r = (h - d) / 2 - t_f
    fillet = [polar((t_w / 2 + r, d / 2), r, angle) for angle in range(180, 89, -15)]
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


def draw_bolted_plate(drawing: Drawing, view: View, plate: CoverPlate) -> None:
    draw_plate_face(drawing, view, plate)
    drawing.line(view(0, -plate.width / 2), view(0, plate.width / 2), pen="hidden")
    for x in plate.along:
        for y in plate.across:
            drawing.bolt_head(view(x, y), view.length(plate.bolt))


def draw_flange_bolts(
    drawing: Drawing, view: View, h: float, t_f: float, plate: CoverPlate, places: list[float]
) -> None:
    diameter, grip = view.length(plate.bolt), view.length(t_f + plate.thickness)
    for x in places:
        drawing.bolt(view(x, h / 2 + plate.thickness), "down", diameter, grip)
        drawing.bolt(view(x, -h / 2 - plate.thickness), "up", diameter, grip)


def splice_assembly(
    section: str, h: float, b: float, t_w: float, t_f: float, d: float, flange: CoverPlate, web: CoverPlate
) -> Scene:
    """Elevation, end view and plan, with the item numbers of the bill of materials."""
    reach = 0.6 * max(flange.length, web.length) + 20
    top = h / 2 + flange.thickness
    front = steelwork_view((2 * reach + flange.width, 2 * top + flange.width), (128, 120))
    drawing = Drawing()

    draw_beam_ends(drawing, front, reach, GAP, [h / 2, h / 2 - t_f])
    drawing.centre_line(front(-reach, 0), front(reach, 0))
    draw_bolted_plate(drawing, front, web)
    for side in (-1, 1):
        corners = front(-flange.length / 2, side * h / 2), front(flange.length / 2, side * top)
        drawing.rectangle(*corners, fill="white")
    draw_flange_bolts(drawing, front, h, t_f, flange, flange.along)
    clear = front.length(top + 0.7 * flange.bolt)
    drawing.dimension(front(-reach, -h / 2), front(-reach, h / 2), h, x=front(-reach, 0)[0] - 7)
    drawing.dimension(front(-GAP / 2, -top), front(GAP / 2, -top), GAP, y=-clear - 7)
    drawing.dimension(
        front(-web.length / 2, -d / 2), front(web.length / 2, -d / 2), web.length, y=-clear - 14
    )

    end = front.at((front.length(reach + flange.width / 2) + 12, 0))
    drawing.section(i_outline(end, h, b, t_w, t_f, d), spacing=1)
    for side in (-1, 1):
        for corners in (
            (end(-flange.width / 2, side * h / 2), end(flange.width / 2, side * top)),
            (end(side * t_w / 2, -d / 2), end(side * (t_w / 2 + web.thickness), d / 2)),
        ):
            drawing.section(rectangle_outline(*corners), slant="\\", spacing=1)
    grip = t_w + 2 * web.thickness
    for y in web.across:
        drawing.bolt(end(-grip / 2, y), "right", end.length(web.bolt), end.length(grip))
    draw_flange_bolts(drawing, end, h, t_f, flange, flange.across)
    drawing.dimension(end(-flange.width / 2, -top), end(flange.width / 2, -top), flange.width, y=-clear - 8)
    beside = end(flange.width / 2, 0)[0] + 8
    drawing.dimension(end(grip / 2, d / 2), end(grip / 2, -d / 2), d, x=beside)

    plan = front.at((0, -clear - 21 - front.length(flange.width / 2)))
    draw_beam_ends(drawing, plan, reach, GAP, [b / 2])
    draw_bolted_plate(drawing, plan, flange)
    drawing.centre_line(plan(-reach, 0), plan(reach, 0))
    left, right = (plan(side * flange.length / 2, -flange.width / 2) for side in (-1, 1))
    drawing.dimension(left, right, flange.length, y=left[1] - 8)
    near, far = (plan(flange.along[-1], y) for y in flange.across)
    drawing.dimension(near, far, flange.spacing, x=plan(reach, 0)[0] + 9)

    level = clear + 9
    beam_x = front(-reach, 0)[0]
    drawing.balloon((beam_x + 2, front.length(h / 4)), (beam_x - 2, level), 1)
    drawing.balloon(front(-GAP / 2 - flange.hole / 2, top - flange.thickness / 2), (-7, level), 2)
    drawing.balloon(front(GAP / 2 + web.hole / 3, d / 2 - web.hole), (4, level), 3)
    head = end(flange.across[0], top + 0.35 * flange.bolt)
    drawing.balloon(head, (head[0] - 5, level), upright("4–7"))
    nut = end(grip / 2 + web.bolt / 2, web.across[-1])
    drawing.balloon(nut, (beside - 2, level), upright("8–11"))

    drawing.frame(Text("Splice of the beam {section}", section=section), scale=front)
    return drawing.scene()


def repeated_spacing(count: int, spacing: float) -> str | float:
    return spacing if count == 1 else rf"{count}\times{spacing:.4g}"


def splice_plate(title: Text, item: int, steel: str, plate: CoverPlate) -> Scene:
    """A cover plate from its face and its edge, with all that the workshop needs to cut and drill it."""
    view = steelwork_view((plate.length, plate.width), (112, 90))
    x, y, along, across = plate.length / 2, plate.width / 2, plate.along, plate.across
    drawing = Drawing()
    draw_plate_face(drawing, view, plate)
    drawing.centre_line(view(-x, 0), view(x, 0))
    drawing.centre_line(view(0, -y), view(0, y))
    for hole_x in along:
        for hole_y in across:
            drawing.hole(view(hole_x, hole_y), view.length(plate.hole))
    (left, bottom), (right, top) = view(-x, -y), view(x, y)

    inner, margin = along[plate.columns], x - along[-1]
    stations = sorted({along[0], -inner, inner, along[-1]})
    group = [repeated_spacing(plate.columns - 1, plate.pitch)] if plate.columns > 1 else []
    drawing.dimension_chain(
        [(left, bottom), *(view(station, across[0]) for station in stations), (right, bottom)],
        [margin, *group, 2 * inner, *group, margin],
        y=bottom - 9,
    )
    lines = [repeated_spacing(plate.rows - 1, plate.spacing)] if plate.rows > 1 else []
    drawing.dimension_chain(
        [(left, bottom), *(view(along[0], row) for row in sorted({across[0], across[-1]})), (left, top)],
        [y - across[-1], *lines, y - across[-1]],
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
    drawing.note(rim, (right + 6, top + 4), rf"{plate.holes} \times {diameter_text(plate.hole)}")

    drawing.frame(title, material=steel, scale=view, quantity=2, mass=plate.mass, number=str(item))
    return drawing.scene()
