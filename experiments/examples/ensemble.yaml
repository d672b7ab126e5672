# Eight bars are tilted round one mean. A cue then asks for their average, or for one of them.
title: The mean and the members of an ensemble

background: gray
set_size: 8
cue: location

conditions:
  spread: [10 deg, 25 deg]
  asked:
    mean: {wanted: average, sign: all}
    item: {wanted: target, sign: one}

random:
  middle: 0 deg to 180 deg

features:
  orientation: {each: "normal($middle, $spread)"}
  location: {eccentricity: 5 dva, steps: 8}

sets:
  average: {orientation: mean of items, location: none}

stimuli:
  fixation: {draw: disc, radius: 0.15 dva, color: black}
  bars: {draw: bar, of: items, length: 2.2 dva, thickness: 0.25 dva, color: black}
  all: {draw: ring, radius: 5 dva, thickness: 0.1 dva, color: white}
  one: {draw: ring, at: target, radius: 1.3 dva, thickness: 0.1 dva, color: white}
  probe: {draw: bar, of: response, length: 2.2 dva, thickness: 0.25 dva, color: black}
  pointer: {draw: cross, at: pointer, size: 0.5 dva, thickness: 0.07 dva, color: black}

trial:
  - {phase: fixation, show: [fixation], duration: 1 s}
  - {phase: sample, show: [fixation, bars], duration: 500 ms}
  - {phase: delay, show: [fixation], duration: 1 s}
  - {phase: response, show: [$sign, probe, pointer], report: orientation, of: $wanted}

blocks: {practice: 8, count: 5, trials: 48}

screens:
  instructions: |
    Remember how eight bars are tilted.

    A large ring asks for their average tilt, and a small one for the bar that was inside it.
    Turn the middle bar with the mouse, and click.

    Press space to practise.
  break: That was block {block} of {blocks}. Press space when you are ready.

fit:
  by: [asked, spread]
  models: [mixture2]
