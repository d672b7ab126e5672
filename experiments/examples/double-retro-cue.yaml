# Two gratings are remembered. One is cued and reported; then the same one or the other is.
title: Two retro-cues, with a report after each

background: gray
set_size: 2
cue: location

conditions:
  switch:
    0: {second: target}
    1: {second: non-targets}

features:
  orientation: {separation: 15 deg}
  location: {eccentricity: 6 dva, values: [0 deg, 180 deg]}

sets:
  second: $second

stimuli:
  fixation: {draw: disc, radius: 0.15 dva, color: black}
  gratings: {draw: grating, of: items, size: 5 dva, frequency: 1 cpd, contrast: 0.5}
  first_cue: {draw: ring, at: target, radius: 2.5 dva, thickness: 0.1 dva, color: black}
  second_cue: {draw: ring, at: second, radius: 2.5 dva, thickness: 0.1 dva, color: black}
  probe: {draw: grating, of: response, size: 5 dva, frequency: 1 cpd, contrast: 0.5}
  pointer: {draw: cross, at: pointer, size: 0.5 dva, thickness: 0.07 dva, color: black}

trial:
  - {phase: fixation, show: [fixation], duration: 1 s}
  - {phase: sample, show: [fixation, gratings], duration: 1 s}
  - {phase: delay1, show: [fixation], duration: 1 s}
  - {phase: cue1, show: [fixation, first_cue], duration: 500 ms}
  - {phase: delay2, show: [fixation], duration: 1500 ms}
  - {phase: report1, show: [probe, pointer], report: orientation}
  - {phase: cue2, show: [fixation, second_cue], duration: 500 ms}
  - {phase: delay3, show: [fixation], duration: 1500 ms}
  - {phase: report2, show: [probe, pointer], report: orientation, of: second}

blocks: {practice: 4, count: 5, trials: 24}

screens:
  instructions: |
    Remember how two gratings are turned. A ring will then mark one of them.
    Turn the grating in the middle to match it, and click.

    A second ring will mark the same one or the other. Report that one too.

    Press space to practise.
  break: That was block {block} of {blocks}. Press space when you are ready.

fit:
  by: [report_order, switch]
