# A retro-cue, then shape and colour in counterbalanced order. This task is in no paper: it shows what a few changes to
# dual-report-location-cue can make. The shapes are our own and have not been validated on people.
extends: dual-report-location-cue
title: Shape and colour after a retro-cue

set_size: 4

conditions:
  delay: none
  order: [shape-first, color-first]

features:
  shape: {separation: 20 deg}
  orientation: none
  location: {eccentricity: 6 dva, separation: 40 deg}

stimuli:
  shapes: {draw: shape, of: items, size: 3 dva, filled: true}
  shape_wheel: {draw: wheel, feature: shape, radius: 9 dva, thickness: 2.4 dva, color: white}
  # A probe shows what has been reported so far, and is white until colour has.
  shape_probe: {draw: shape, of: response, size: 3 dva, filled: true, at: center}
  prompt: {draw: ring, radius: 0.5 dva, thickness: 0.08 dva, color: white}
  bars: none
  bar_probe: none

trial:
  - {phase: blank, duration: 500 ms}
  - {phase: fixation, show: [fixation], until: fixation}
  - {phase: sample, show: [fixation, shapes], duration: 2 s, gated: true}
  - {phase: delay1, show: [fixation], duration: 1 s, gated: true}
  - {phase: cue, show: [fixation, cue], duration: 300 ms, gated: true}
  - {phase: delay2, show: [fixation], duration: 1 s, gated: true}
  - {phase: prompt, show: [fixation, prompt], until: movement, at_least: 500 ms}

  - {when: {order: shape-first}, phase: shape, report: shape, show: [shape_wheel, shape_probe, pointer]}
  - {when: {order: shape-first}, phase: color, report: color, show: [wheel, shape_probe, pointer]}

  - {when: {order: color-first}, phase: color, report: color, show: [wheel, color_probe, pointer]}
  - {when: {order: color-first}, phase: shape, report: shape, show: [shape_wheel, shape_probe, pointer]}

screens:
  instructions:
    - |
      Keep your eyes on the white dot. Four coloured shapes will appear around it.
      Remember all of them, until a second dot marks where one of them was.

      When a ring appears, move the mouse. Click that item's shape and its colour,
      in the order in which the two wheels come.

      Press space to practise.

fit:
  by: []
  models: [mixture3, joint2, joint3, binding-via-location, binding-via-color, binding-via-shape]
