# Six squares are flashed. Each then becomes a menu of nine colours, and one colour is clicked in each, in any order.
title: Discrete whole report of six colours

background: gray
set_size: 6
cue: location

features:
  color:
    palette: [red, green, blue, yellow, purple, cyan, orange, white, black]
  location: {scatter: [14 dva, 11 dva], apart: 3.2 dva, clear: 2 dva, per_quadrant: 2}

stimuli:
  fixation: {draw: disc, radius: 0.15 dva, color: black}
  squares: {draw: square, of: items, size: 2.1 dva}
  menus: {draw: menu, of: remaining, size: 0.7 dva, across: 3}
  answered: {draw: square, of: done, size: 2.1 dva, color: response}
  pointer: {draw: cross, at: pointer, size: 0.5 dva, thickness: 0.07 dva, color: dark-gray}

trial:
  - {phase: fixation, show: [fixation], duration: 1 s}
  - {phase: sample, show: [fixation, squares], duration: 250 ms}
  - {phase: delay, show: [fixation], duration: 1 s}
  - for_each: items
    do: {phase: report, report: color, of: remaining, show: [fixation, answered, menus, pointer]}

blocks: {practice: 2, count: 4, trials: 30}

screens:
  instructions:
    - text: Six coloured squares will be flashed. Remember them all. Press space to go on.
      show: [fixation, squares]
    - |
      Each square will then become a menu. Click the colour that it had, in any order.
      If you do not know, guess.

      Press space to practise, or the left arrow to go back.
  break: That was block {block} of {blocks}. You had {round(mean(number_correct, block), 0.1)} of 6 right on average. Press space when you are ready.
