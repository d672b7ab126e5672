# The working memory task of Tomić & Bays (2024), for an item at one of six places. A file that extends this sets
# the variables that are used below, and gives the stimuli `items` and `probe`.
extends: parts/similarity

conditions:
  set_size: [3, 6]
set_size: $set_size
cue: location

variables:
  sample: 500 ms

features:
  location: {eccentricity: 250 px, steps: 6, separation: 60 deg}

stimuli:
  # The placeholders' size is ours.
  placeholders: {draw: ring, of: non-targets, radius: 48 px, thickness: 4 px, color: light-gray}
  cue: {draw: ring, of: target, radius: 48 px, thickness: 4 px, color: black}

trial:
  - {phase: fixation, show: [fixation], duration: 750 ms}
  - {phase: sample, show: [fixation, items], duration: $sample}
  - {phase: delay, show: [fixation], duration: 1000 ms}
  - {phase: cue, show: $cue, until: movement}
  - {phase: response, report: $feature, show: $response}  # the cue staying on is ours

blocks:
  practice: 15
  count: 2  # 100 trials; the break half way is ours
  trials: 50

screens:
  instructions:
    - $instructions
  break: |
    You are half way. Rest your eyes.

    Press space when you are ready.

fit:
  models: [neural-exact, tcc-empirical, tcc-synthetic, tcc-vonmises]
