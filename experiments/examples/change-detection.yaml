# One of some coloured squares comes back, and half the time its colour has changed.
title: Change detection

background: gray
task: change-detection
set_size: $set_size

conditions:
  set_size: [4, 6, 8]
  change:
    0: {probe_color: target, answer: same}
    1: {probe_color: new, answer: different}  # a colour that no square had

features:
  color:
    palette: [red, green, blue, yellow, purple, cyan, orange, white, black]
  location: {scatter: [12 dva, 9 dva], apart: 2 dva, clear: 1.5 dva, per_quadrant: 2}

sets:
  probe: {like: target, color: $probe_color}

stimuli:
  fixation: {draw: disc, radius: 0.15 dva, color: black}
  squares: {draw: square, of: items, size: 1.2 dva}
  probe: {draw: square, of: probe, size: 1.2 dva}

trial:
  - {phase: fixation, show: [fixation], duration: 1 s}
  - {phase: sample, show: [fixation, squares], duration: 150 ms}
  - {phase: delay, show: [fixation], duration: 1 s}
  - {phase: probe, show: [fixation, probe], choose: {same: f, different: j}, correct: $answer}

blocks: {practice: 6, count: 4, trials: 60}

screens:
  instructions: |
    Some coloured squares will be flashed. One of them will then come back.

    Press F if its colour is the same, and J if it is different.

    Press space to practise.
  break: That was block {block} of {blocks}. Press space when you are ready.
