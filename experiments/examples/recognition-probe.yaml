# A probe at one item's place has that item's colour, another item's, or a new one.
title: Recognition of a colour in its place

background: gray
task: change-detection
set_size: 4
cue: location

conditions:
  probe_type:
    target: {probe_color: target, answer: same, weight: 2}
    non-target: {probe_color: non-targets 1, answer: different}
    new: {probe_color: new, answer: different}  # as far from every item as they are from each other

features:
  color: {wheel: {lightness: 65, center: [8, 12], radius: 42}, separation: 20 deg}
  location: {eccentricity: 5 dva, steps: 12}

sets:
  probe: {like: target, color: $probe_color}

stimuli:
  fixation: {draw: disc, radius: 0.15 dva, color: black}
  discs: {draw: disc, of: items, radius: 0.9 dva}
  probe: {draw: disc, of: probe, radius: 0.9 dva}

trial:
  - {phase: fixation, show: [fixation], duration: 1 s}
  - {phase: sample, show: [fixation, discs], duration: 500 ms}
  - {phase: delay, show: [fixation], duration: 1 s}
  - {phase: probe, show: [fixation, probe], choose: {same: left-click, different: right-click}, correct: $answer}

blocks: {practice: 8, count: 4, trials: 60}

screens:
  instructions: |
    Remember four coloured discs. One disc will then appear in the place of one of them.

    Click the left button if it has the colour that was there, and the right button if not.

    Press space to practise.
  break: That was block {block} of {blocks}. Press space when you are ready.
