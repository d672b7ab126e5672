# A memory-guided saccade in a scanner. Each block starts on a pulse and keeps to its own clock.
title: Memory-guided saccades in a scanner

background: dark-gray
set_size: 1

conditions:
  interval: [6 s, 8 s, 10 s]

features:
  location: {eccentricity: 8 dva}

stimuli:
  fixation: {draw: disc, radius: 0.2 dva, color: white}
  dot: {draw: disc, of: target, radius: 0.35 dva, color: yellow}
  circle: {draw: ring, radius: 8 dva, thickness: 0.05 dva, color: gray}

trial:
  - {phase: fixation, show: [fixation], duration: 1 s}
  - {phase: sample, show: [fixation, dot], duration: 500 ms}
  - {phase: delay, show: [fixation], duration: 8 s}
  - phase: response
    show: [circle]
    report: location
    by: gaze
    dwell: 80 ms
    saccades: 2  # the second corrects the first
    duration: 1500 ms
    late: accept
  - {phase: feedback, show: [dot], duration: 1 s}
  - {phase: interval, show: [fixation], duration: $interval}

blocks:
  count: 6
  trials: 15
  start: {pulse: 5, skip: 2}
  clock: block

screens:
  keys: [1, 2, 3, 4]
  instructions:
    - |
      Keep your eyes on the white dot, and remember the place of the yellow one.

      Press a button to go on.
    - |
      When the white dot goes, look at that place. You may correct yourself once.

      Press a button to begin.
  break: That was run {block} of {blocks}. Press a button when you are ready.
