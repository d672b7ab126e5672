# Each Gabor patch is turned by a set offset from the one on the last trial, to measure the pull of that one.
title: Serial dependence in orientation

background: gray
set_size: 1

conditions:
  offset: [-60, -45, -30, -15, 0, 15, 30, 45, 60]

features:
  orientation: {target: previous + $offset deg}

stimuli:
  fixation: {draw: disc, radius: 0.15 dva, color: black}
  gabor: {draw: gabor, of: target, size: 6 dva, frequency: 0.8 cpd, contrast: 0.25}
  mask: {draw: noise, size: 6 dva, sigma: 1.2 dva, grain: 0.4 dva, smooth: true}
  probe: {draw: bar, of: response, length: 4 dva, thickness: 0.3 dva, color: black}
  pointer: {draw: cross, at: pointer, size: 0.5 dva, thickness: 0.07 dva, color: black}

trial:
  - {phase: fixation, show: [fixation], duration: 1 s}
  - {phase: sample, show: [gabor], duration: 500 ms}
  - {phase: mask, show: [mask], duration: 1 s}
  - {phase: delay, show: [fixation], duration: 250 ms}
  - {phase: response, show: [probe, pointer], report: orientation}

# The first trial has none before it, and is random. With a practice, that is not one that counts.
blocks: {practice: 5, count: 4, trials: 72}

screens:
  instructions: |
    A faint striped patch will appear, and then some noise.
    Turn the bar to match the stripes, and click.

    Press space to practise.
  break: That was block {block} of {blocks}. Press space when you are ready.
