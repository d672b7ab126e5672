# The fixation point takes the colour of one of two bars. A dial turns to its tilt while a key is held.
title: Gaze bias towards a remembered bar

background: dark-gray
set_size: 2
cue: color

conditions:
  side: {left: {place: 180 deg, code: 21}, right: {place: 0 deg, code: 22}}

features:
  orientation: {each: [5 deg to 85 deg, 95 deg to 175 deg]}
  location: {eccentricity: 5 dva, values: [0 deg, 180 deg], target: $place}
  color: {palette: [green, purple, orange, light-blue]}

stimuli:
  fixation: {draw: disc, radius: 0.2 dva, color: white}
  bars: {draw: bar, of: items, length: 4 dva, thickness: 0.6 dva}
  cue: {draw: disc, radius: 0.2 dva, color: target}
  rim: {draw: ring, radius: 2 dva, thickness: 0.06 dva, color: light-gray}
  dial: {draw: bar, of: response, length: 4 dva, thickness: 0.1 dva, color: light-gray}
  points: {draw: text, text: "{points}", at: [0, 1 dva], size: 0.7 dva}

trial:
  - {phase: fixation, show: [fixation], duration: 500 ms to 800 ms, trigger: none}
  - {phase: sample, show: [fixation, bars], duration: 250 ms, trigger: 10}
  - {phase: delay, show: [fixation], duration: 1250 ms, trigger: none}
  - phase: cue
    show: [cue]
    adjusting: [rim, dial, cue]  # the dial appears with the press
    report: orientation
    by: keys
    keys: [m, z]
    start: 90 deg
    confirm: release
    trigger: $code
    press_trigger: 30
    response_trigger: 40
  - {phase: feedback, show: [fixation, points], duration: 250 ms, trigger: none}

reward: {points: 100, for: 1 - error / 90 deg, as: points, trigger: none}

blocks: {practice: 8, count: 10, trials: 40}

screens:
  instructions: |
    Remember the tilts of two bars. The dot will then take the colour of one of them.

    Hold M to turn the dial clockwise, or Z to turn it the other way.
    Let go when it has that bar's tilt.

    Press space to practise.
  break: You have {total} points. Press space when you are ready.

fit:
  eyes: {lock: cue, window: [200 ms, 1 s]}
