# Every trial is a row of a table. The order of its two parts and the keys depend on the participant's number.
title: Change detection from a list of trials

background: gray
task: change-detection
table: listed-trials.csv  # each column is a variable
set_size: $set_size
target: $target
cue: location

counterbalance:
  keys:
    f-same: {same: F, different: J}
    j-same: {same: J, different: F}

form:
  age: {ask: "How old are you?", between: [16, 110]}
  handedness: {ask: "Which hand do you write with?", options: [right, left, either]}

features:
  color: {wheel: {lightness: 65, center: [8, 12], radius: 42}, each: $colors deg}
  location: {eccentricity: 5 dva, each: $places deg}

sets:
  probe: {like: target, color: target + $shift deg}

stimuli:
  fixation: {draw: disc, radius: 0.15 dva, color: black}
  discs: {draw: disc, of: items, radius: 0.9 dva}
  probe: {draw: disc, of: probe, radius: 0.9 dva}

trial:
  - {phase: fixation, show: [fixation], duration: 1 s}
  - {phase: sample, show: [fixation, discs], duration: 500 ms}
  - {phase: delay, show: [fixation], duration: $delay ms}
  - {phase: probe, show: [fixation, probe], choose: {same: $same, different: $different}, correct: $answer}
  - {when: {practice: true}, if: correct, phase: feedback, show: {draw: text, text: Right, size: 1 dva}, duration: 700 ms}
  - {when: {practice: true}, if: wrong, phase: feedback, show: {draw: text, text: Wrong, size: 1 dva}, duration: 700 ms}

blocks:
  practice: {table: listed-trials-practice.csv, until: 75%}
  types:
    - {only: {part: short}, instructions: "In this part the pause is short. Press space to begin."}
    - {only: {part: long}, instructions: "In this part the pause is long. Press space to begin."}
  order: counterbalanced
  shuffle: false  # the rows come as they are listed

screens:
  instructions: |
    Remember some coloured discs. One of them will then come back.

    Press {same} if its colour is the same, and {different} if it is different.

    Press space to practise.
