# Displays follow each other every 800 ms, and a key says which shape they have. Now and then all six colours are reported.
title: Sustained attention and working memory

background: gray
set_size: 6
cue: location

conditions:
  figure:
    discs: {answer: disc, weight: 9}
    squares: {answer: square}

random:
  probed: {false: {weight: 19}, true: {weight: 1}}

features:
  color:
    palette: [red, green, blue, yellow, purple, cyan, orange, white, black]
    each: not previous  # no place keeps its colour
  location: {eccentricity: 4 dva, steps: 6}

stimuli:
  fixation: {draw: disc, radius: 0.15 dva, color: black}
  discs: {draw: disc, of: items, radius: 1.1 dva}
  squares: {draw: square, of: items, size: 2.1 dva}
  menus: {draw: menu, of: remaining, size: 0.7 dva, across: 3}
  pointer: {draw: cross, at: pointer, size: 0.5 dva, thickness: 0.07 dva, color: dark-gray}

trial:
  - {phase: display, show: [fixation, $figure], duration: 800 ms, choose: {disc: d, square: k}, correct: $answer, as: shape}
  - {when: probed, phase: delay, show: [fixation], duration: 1 s}
  - when: probed
    for_each: items
    do: {phase: report, report: color, of: remaining, show: [fixation, menus, pointer]}
  - {when: probed, phase: rest, show: [fixation], duration: 1 s}

blocks:
  practice: 20
  count: 4
  trials: 400
  never: streak(figure = squares) > 1

screens:
  instructions: |
    Coloured shapes will follow each other quickly. Press D for discs and K for squares.

    Now and then the stream will stop. Click the colour that was last at each place.

    Press space to practise.
  break: That was block {block} of {blocks}. Press space when you are ready.
