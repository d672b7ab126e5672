# In the delay an arrow points at one of four Gabor patches. Three times in four, that one is tested.
title: Valid, invalid and neutral retro-cues

background: gray
set_size: 4
cue: location

conditions:
  validity:
    valid: {cued: target, cue: arrow, weight: 3}
    invalid: {cued: {from: non-targets, size: 1}, cue: arrow}
    neutral: {cued: none, cue: neutral, weight: 2}

features:
  orientation: {separation: 10 deg}
  location: {eccentricity: 5 dva, values: [45 deg, 135 deg, 225 deg, 315 deg]}

sets:
  cued: $cued

stimuli:
  fixation: {draw: disc, radius: 0.15 dva, color: black}
  gabors: {draw: gabor, of: items, size: 4 dva, frequency: 1.5 cpd, contrast: 0.8}
  arrow: {draw: arrow, toward: cued, length: 1.6 dva, thickness: 0.25 dva, color: black}
  neutral: {draw: cross, size: 1.6 dva, thickness: 0.25 dva, orientation: 45 deg, color: black}
  probe: {draw: gabor, of: response, at: target, size: 4 dva, frequency: 1.5 cpd, contrast: 0.8}

trial:
  - {phase: fixation, show: [fixation], duration: 1 s}
  - {phase: sample, show: [fixation, gabors], duration: 500 ms}
  - {phase: delay1, show: [fixation], duration: 750 ms}
  - {phase: cue, show: [$cue], duration: 200 ms}
  - {phase: delay2, show: [fixation], duration: 1 s}
  - phase: response
    show: [fixation, probe]
    report: orientation
    by: keys
    confirm: space
    duration: 4 s  # however soon it is confirmed

blocks: {practice: 6, count: 6, trials: 36}

screens:
  instructions: |
    Remember how four striped patches are turned.
    An arrow may then point at the one that will most likely be tested.

    Hold the left or right arrow key to turn the patch that comes back,
    and press space when it is as it was. You have four seconds.

    Press space to practise.
  break: That was block {block} of {blocks}. Press space when you are ready.

fit:
  by: [validity]
