# The perceptual task of Tomić & Bays (2024): one item stays in view while a probe is matched to it. A file that extends
# this sets the variables that are used below, and gives the stimuli `items` and `probe`.
extends: parts/similarity

task: perception
set_size: 1

features:
  location: {eccentricity: 250 px, steps: 6}

trial:
  - {phase: fixation, show: [fixation], duration: 750 ms}
  - {phase: sample, show: $sample, until: movement}
  - {phase: response, report: $feature, show: $response}

blocks: {practice: 10, trials: 50}

screens:
  instructions:
    - $instructions

fit:
  models: [perceptual]
