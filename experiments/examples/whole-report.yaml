# All six colours are reported, in whatever order the participant likes.
title: Whole report of six colours

background: gray
set_size: 6
cue: location

features:
  color: {wheel: {lightness: 65, center: [8, 12], radius: 42}}
  location: {eccentricity: 6 dva, steps: 8}

stimuli:
  fixation: {draw: disc, radius: 0.15 dva, color: black}
  squares: {draw: square, of: items, size: 1.4 dva}
  to_do: {draw: square, of: remaining, size: 1.4 dva, color: dark-gray}
  done: {draw: cross, of: done, size: 1 dva, thickness: 0.1 dva, orientation: 45 deg, color: black}
  wheel: {draw: wheel, feature: color, at: chosen, radius: 2 dva, thickness: 0.8 dva}
  in_hand: {draw: square, at: chosen, size: 1.4 dva, color: white}
  probe: {draw: square, of: response, at: chosen, size: 1.4 dva}
  pointer: {draw: cross, at: pointer, size: 0.5 dva, thickness: 0.07 dva, color: black}

trial:
  - {phase: fixation, show: [fixation], duration: 1 s}
  - {phase: sample, show: [fixation, squares], duration: 250 ms}
  - {phase: delay, show: [fixation], duration: 1 s}
  - for_each: items
    do:
      - {phase: pick, pick: items, show: [to_do, done, pointer]}
      - phase: report
        report: color
        of: chosen
        show: [to_do, done, wheel, in_hand, pointer]
        adjusting: [to_do, done, wheel, probe, pointer]
        confirm: {0: left-click, 1: right-click}
        as: guessed

blocks: {practice: 2, count: 4, trials: 20}

screens:
  instructions: |
    Six coloured squares will be flashed. You will then report all of them.

    Click any square, and then click its colour on the wheel that appears round it.
    Use the right button for the colour if you are only guessing.

    Press space to practise.
  break: That was block {block} of {blocks}. Press space when you are ready.

fit:
  by: [report_order]
  models: [mixture2, mixture3]
