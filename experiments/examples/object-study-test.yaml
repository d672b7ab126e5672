# A list of 24 objects is studied, and then the colour and place of each are reported. One list is one trial.
title: Colours and places of studied objects

background: black
set_size: $list_length
cue: picture

variables:
  list_length: 24

features:
  picture: {folder: built-in}  # or the path of a folder of your own; no picture comes twice in a session
  color: {wheel: {lightness: 65, center: [8, 12], radius: 42}}
  location: {eccentricity: 6 dva}

sets:
  test_order: {from: items}

stimuli:
  circle: {draw: ring, radius: 6 dva, thickness: 0.04 dva, color: dark-gray}
  object: {draw: picture, of: each, size: 3.5 dva}
  gray_object: {draw: picture, of: each, size: 3.5 dva, color: light-gray, at: center}
  tinted_object: {draw: picture, of: each, size: 3.5 dva, color: response, at: center}
  placed_object: {draw: picture, of: each, size: 3.5 dva, color: response, at: response}
  wheel: {draw: wheel, feature: color, radius: 8.5 dva, thickness: 1 dva}
  notice: {draw: text, text: Press space for the test., size: 0.7 dva}
  pointer: {draw: cross, at: pointer, size: 0.5 dva, thickness: 0.07 dva}

trial:
  - for_each: items
    do:
      - {phase: blank, show: [circle], duration: 500 ms}
      - {phase: study, show: [circle, object], duration: 3 s}
  - {phase: notice, show: [notice], until: space}
  - for_each: test_order
    do:
      - {phase: cue, show: [gray_object], duration: 500 ms}
      - {phase: color, report: color, of: each, show: [wheel, gray_object, pointer], adjusting: [wheel, tinted_object, pointer]}
      - phase: location
        report: location
        of: each
        within: 2 dva  # of the circle
        show: [circle, tinted_object, pointer]
        adjusting: [circle, placed_object, pointer]

blocks:
  practice: {trials: 1, variables: {list_length: 3}}
  count: 6
  trials: 1

screens:
  instructions: |
    You will see a list of objects, one at a time. Remember the colour and the place of each.

    Each will then come back in grey. Click its colour on the wheel, and then its place on the circle.

    Press space to practise.
  break: That was list {block} of {blocks}. Press space for the next.

fit:
  models: [mixture2, joint2]
