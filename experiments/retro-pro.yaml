# The retrospective and prospective tasks of Alleman, Panichello, Buschman & Johnston (2023), methods section M2.
# Two coloured squares, one above the other; a cue, after them or before them, says which to report, by a saccade to a
# wheel. Where the two monkeys' values differ, these are monkey W's. "Ours" marks what the paper leaves open.
title: Retrospective and prospective cueing, with a saccade as the response

background: black  # ours
set_size: $set_size
cue: location

conditions:
  cue_timing: [retro, pro]
  cue_set:
    lines: {cue: [line]}
    symbols: {cue: [$symbol]}
  target_position:
    # The items stand left of the centre (ours). A line turned anticlockwise, or a circle, cues the upper one.
    upper: {target: 135 deg, tilt: 45 deg, symbol: circle}
    lower: {target: 225 deg, tilt: -45 deg, symbol: triangle}
  set_size: [2, 2, 2, 2, 1]  # one trial in five has a single item; the share is ours

features:
  color:
    wheel: {lightness: 60, center: [6, 14], radius: 57}
    steps: 64  # drawn independently, so the two may be the same
  location: {eccentricity: 5 dva, values: [135 deg, 225 deg], target: $target}

variables:
  # The dwell and the limit are ours.
  response: {phase: response, report: color, show: [wheel], by: gaze, dwell: 50 ms, limit: 8 s}

stimuli:
  fixation: {draw: cross, size: 0.5 dva, thickness: 0.08 dva, color: white}  # its size is ours
  squares: {draw: square, of: items, size: 2 dva}                            # and theirs
  line: {draw: bar, length: 2 dva, thickness: 0.2 dva, orientation: $tilt, color: white}  # its thickness is ours
  circle: {draw: disc, radius: 1 dva, color: white}
  triangle: {draw: triangle, size: 2 dva, color: white}
  wheel: {draw: wheel, feature: color, radius: 4 dva, thickness: 2 dva}  # an outer radius of 5 dva is ours
  points: {draw: text, text: "+{points}", size: 1 dva, color: white}

# That the cross goes off while the cue is shown is ours.
trial:
  - {phase: fixation, show: [fixation], until: fixation, at_least: 500 ms}

  - {when: {cue_timing: retro}, phase: sample, show: [fixation, squares], duration: 500 ms, gated: true}
  - {when: {cue_timing: retro}, phase: delay1, show: [fixation], duration: 500 ms or 1000 ms, gated: true}
  - {when: {cue_timing: retro}, phase: cue, show: $cue, duration: 300 ms, gated: true}
  - {when: {cue_timing: retro}, phase: delay2, show: [fixation], duration: 500 ms to 700 ms, gated: true}

  - {when: {cue_timing: pro}, phase: cue, show: $cue, duration: 300 ms, gated: true}
  - {when: {cue_timing: pro}, phase: delay1, show: [fixation], duration: 200 ms to 600 ms, gated: true}
  - {when: {cue_timing: pro}, phase: sample, show: [fixation, squares], duration: 500 ms, gated: true}
  - {when: {cue_timing: pro}, phase: delay2, show: [fixation], duration: 1300 ms to 2000 ms, gated: true}

  - $response
  - {phase: reward, show: [points], duration: 700 ms}  # ours, in place of drops of juice
  - {phase: blank, duration: 800 ms}                   # ours

fixation:
  radius: 2 dva
  hold: 490 ms   # so that steady gaze sees the cross for the paper's 500 ms
  time_out: 2 s  # ours

# A trial is correct if it is rewarded (ours).
reward: {points: 12, sd: 22 deg, within: 60 deg}

blocks:
  types:
    - {only: {cue_timing: pro, cue_set: lines}, correct: 60}
    - {only: {cue_timing: retro, cue_set: lines}, correct: 30}
    - {only: {cue_timing: retro, cue_set: symbols}, correct: 30}
  order: shuffled  # that no type comes twice running is ours
  count: 30
  max_trials: 900  # ours; the paper's sessions averaged about this

screens:
  fixation_broken: ""  # the time-out is a blank screen
  blinked: ""
  too_slow: ""
  end: "{total} points"

fit:
  by: [cue_timing]
  models: [mixture3-hierarchical]
  pool: session  # over the participant's sessions
