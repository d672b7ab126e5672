# Colours appear on both sides, and only those on the cued side are to be remembered, as in studies of the EEG.
title: Colours on a cued side

background: gray
set_size: $set_size
cue: location

conditions:
  side:
    left: {pointing: 180 deg, here: [120 deg, 240 deg], there: [-60 deg, 60 deg], code: 10}
    right: {pointing: 0 deg, here: [-60 deg, 60 deg], there: [120 deg, 240 deg], code: 20}
  set_size: [2, 4]

features:
  color: {wheel: {lightness: 65, center: [8, 12], radius: 42}, separation: 20 deg}
  location: {eccentricity: 5 dva, between: $here, separation: 25 deg}

sets:
  others: {size: $set_size, location: {between: $there}}

stimuli:
  fixation: {draw: disc, radius: 0.15 dva, color: black}
  arrow: {draw: arrow, at: [0, 1 dva], direction: $pointing, length: 1.6 dva, thickness: 0.25 dva, color: black}
  squares: {draw: square, of: items, size: 1.2 dva}
  other_squares: {draw: square, of: others, size: 1.2 dva}
  cue: {draw: outline, at: target, size: 1.2 dva, thickness: 0.12 dva, color: black}
  wheel: {draw: wheel, feature: color, radius: 8 dva, thickness: 1 dva}
  pointer: {draw: cross, at: pointer, size: 0.5 dva, thickness: 0.07 dva, color: black}

trial:
  - {phase: fixation, show: [fixation], until: fixation}
  - {phase: arrow, show: [fixation, arrow], duration: 200 ms, gated: true}
  - {phase: wait, show: [fixation], duration: 300 ms to 500 ms, gated: true}
  - phase: sample
    show: [fixation, squares, other_squares]
    duration: 100 ms
    gated: true
    trigger: $code + $set_size  # 12, 14, 22 or 24
  - {phase: delay, show: [fixation], duration: 900 ms, gated: true}
  - {phase: response, show: [cue, wheel, pointer], report: color}

fixation: {radius: 1.5 dva}

blocks: {practice: 8, count: 8, trials: 40}

screens:
  instructions: |
    Keep your eyes on the dot. An arrow will point to one side.
    Remember the colours that are flashed on that side, and ignore the others.

    An outline will then mark one of them. Click its colour on the wheel.

    Press space to practise.
  break: That was block {block} of {blocks}. Press space when you are ready.
