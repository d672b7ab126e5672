# retro-pro for a person, who clicks on the wheel in place of looking at it. The instructions, the practice, the breaks
# and the shorter session are ours.
extends: retro-pro
title: Retrospective and prospective cueing, with a click as the response

variables:
  response: {phase: response, report: color, show: [wheel, pointer], limit: 8 s}

stimuli:
  pointer: {draw: cross, at: pointer, size: 0.5 dva, thickness: 0.07 dva, color: white}

blocks:
  practice: 10
  max_trials: 300

screens:
  instructions:
    - |
      Keep your eyes on the cross until a colour wheel appears.
      You will see one or two coloured squares and, before or after them, a cue.

      A line rising to the right, or a circle, asks for the UPPER square.
      A line falling to the right, or a triangle, asks for the LOWER square.

      Press space to go on.
    - |
      Click that square's colour on the wheel.
      The closer you are, the more points you earn, up to 12.

      Press space to practise.
  break: |
    You have {total} points. The cue or its timing is about to change.

    Press space when you are ready.
  fixation_broken: Please keep your eyes on the cross.
  blinked: Please try to blink between trials.
  too_slow: Too slow.
  end: You earned {total} points. Thank you!
