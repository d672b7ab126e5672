# After a colour is reported, an arc is drawn round it. A narrow arc earns more, but only if it holds the true colour.
title: A wager on each report

background: gray
set_size: 4
cue: location

features:
  color: {wheel: {lightness: 65, center: [8, 12], radius: 42}}
  location: {eccentricity: 4.5 dva, steps: 8}

stimuli:
  fixation: {draw: disc, radius: 0.15 dva, color: black}
  discs: {draw: disc, of: items, radius: 0.9 dva}
  cue: {draw: ring, at: target, radius: 0.9 dva, thickness: 0.1 dva, color: black}
  wheel: {draw: wheel, feature: color, radius: 8 dva, thickness: 1 dva}
  probe: {draw: disc, of: response, at: target, radius: 0.85 dva}
  arc: {draw: arc, toward: response, width: response, radius: 8.8 dva, thickness: 0.3 dva, color: black}
  truth: {draw: disc, of: target, radius: 0.9 dva}
  truth_mark: {draw: arc, toward: answer, width: 2 deg, radius: 8.3 dva, thickness: 2 dva, color: white}
  error: {draw: text, text: "{error}° off", at: [0, 0.6 dva], size: 0.8 dva, color: black}
  points: {draw: text, text: "+{points}", at: [0, -0.6 dva], size: 0.8 dva, color: black}
  pointer: {draw: cross, at: pointer, size: 0.5 dva, thickness: 0.07 dva, color: black}

variables:
  feedback: [wheel, arc, truth_mark, truth, error, points]

trial:
  - {phase: fixation, show: [fixation], duration: 1 s}
  - {phase: sample, show: [fixation, discs], duration: 500 ms}
  - {phase: delay, show: [fixation], duration: 1 s}
  - {phase: color, report: color, show: [cue, wheel, pointer], adjusting: [cue, wheel, probe, pointer]}
  - {phase: confidence, rate: arc, show: [cue, wheel, probe, arc, pointer]}
  - {if: correct, phase: feedback, show: $feedback, tone: 880 Hz, duration: 1200 ms}
  - {if: wrong, phase: feedback, show: $feedback, tone: 220 Hz, duration: 1200 ms}

reward: {points: 100, for: arc, as: points}

blocks: {practice: 6, count: 4, trials: 40}

screens:
  instructions: |
    Remember four coloured discs. Click the colour of the marked one on the wheel.

    Then move along the wheel to widen an arc, and click again.
    The narrower your arc, the more you earn. If it misses the true colour, you earn nothing.

    Press space to practise.
  break: You have {total} points. Press space when you are ready.
  end: You earned {total} points. Thank you!
