"""The drafting kit: all that a figure needs to import."""

from engine.drawing import diagrams, dimensions, joints, loads, title_block
from engine.drawing.canvas import Canvas
from engine.drawing.geometry import View, circle_outline, polar, rectangle_outline
from engine.drawing.lettering import multiple, upright
from engine.drawing.scene import Point, Scene
from engine.drawing.structures import beams, stresses, trusses
from engine.drawing.structures.bending import Beam, Couple, DistributedLoad, PointLoad, Support


class Drawing(Canvas):
    """A technical drawing, in millimetres on paper with y pointing up and the origin anywhere.

    What is drawn later covers what was drawn before. A label is LaTeX maths, a number, or a `Text` to
    translate. A direction is "right", "up", "left", "down" or degrees. Finish with `scene()`.
    """

    dimension = dimensions.dimension
    dimension_chain = dimensions.dimension_chain
    diameter = dimensions.diameter
    note = dimensions.note
    balloon = dimensions.balloon
    section_marks = dimensions.section_marks
    roughness = dimensions.roughness

    clamp = loads.clamp
    pin = loads.pin
    support = loads.support
    force = loads.force
    distributed_load = loads.distributed_load
    moment = loads.moment
    torque = loads.torque
    torque_vector = loads.torque_vector

    bolt = joints.bolt
    bolt_head = joints.bolt_head
    hole = joints.hole
    fillet_weld = joints.fillet_weld
    weld_bead = joints.weld_bead
    weld_symbol = joints.weld_symbol

    beam = beams.beam
    shear_diagram = beams.shear_diagram
    moment_diagram = beams.moment_diagram
    bent_shape = beams.bent_shape
    truss = trusses.truss
    free_joint = trusses.free_joint
    stress_element = stresses.stress_element
    mohr_circle = stresses.mohr_circle

    diagram = diagrams.diagram
    axes = diagrams.axes
    frame = title_block.frame
