# One grating is remembered through a delay that is empty, or holds another grating, or a digit to be judged.
title: Distraction during the delay

background: gray
set_size: 1

conditions:
  distractor: [absent, grating, digit]
  offset: {values: [-65, -45, -25, 25, 45, 65], only: {distractor: grating}}

random:
  digit:
    only: {distractor: digit}
    values: {2: {parity: even}, 3: {parity: odd}, 4: {parity: even}, 5: {parity: odd},
             6: {parity: even}, 7: {parity: odd}, 8: {parity: even}, 9: {parity: odd}}

features:
  orientation: {}

sets:
  distractor: {like: target, orientation: target + $offset deg}

stimuli:
  fixation: {draw: disc, radius: 0.15 dva, color: black}
  sample: {draw: grating, of: target, size: 6 dva, frequency: 1 cpd, contrast: 0.4}
  distractor: {draw: grating, of: distractor, size: 6 dva, frequency: 1 cpd, contrast: 0.4}
  digit: {draw: text, text: "{digit}", size: 1.5 dva, color: black}
  probe: {draw: grating, of: response, size: 6 dva, frequency: 1 cpd, contrast: 0.4}
  pointer: {draw: cross, at: pointer, size: 0.5 dva, thickness: 0.07 dva, color: black}

trial:
  - {phase: fixation, show: [fixation], duration: 1 s}
  - {phase: sample, show: [sample, fixation], duration: 500 ms}
  - {phase: delay1, show: [fixation], duration: 1 s}
  - {when: {distractor: absent}, phase: pause, show: [fixation], duration: 1 s}
  - {when: {distractor: grating}, phase: distractor, show: [distractor, fixation], duration: 1 s}
  - when: {distractor: digit}
    phase: digit
    show: [digit]
    choose: {odd: f, even: j}
    correct: $parity
    as: digit_answer
    duration: 1 s
  - {phase: delay2, show: [fixation], duration: 1 s}
  - {phase: response, show: [probe, pointer], report: orientation}

blocks: {practice: 9, count: 6, trials: 36}

screens:
  instructions: |
    Remember how the first grating is turned, and ignore any second one.
    If a digit appears, quickly press F if it is odd and J if it is even.

    Then turn the last grating to match the first, and click.

    Press space to practise.
  break: That was block {block} of {blocks}. Press space when you are ready.

fit:
  by: [distractor]
