# The quad task of Tomić & Bays (2024): which of two pairs is less similar? Pair a is above the line and pair b below,
# and a coin decides which was drawn first. A file that extends this gives a feature and the stimuli a1, a2, b1 and b2.
extends: parts/similarity

task: quad

variables:
  pairs: [line, a1, a2, b1, b2]

stimuli:
  line: {draw: bar, length: 320 px, thickness: 2 px, color: black}  # its size is ours

trial:
  - {phase: blank, show: [line], duration: 500 ms}  # ours
  - {phase: pairs, show: $pairs, choose: {a: up, b: down}}

blocks: {count: 2}  # the break half way is ours

screens:
  instructions:
    - |
      You will see two pairs, one above a line and one below it.
      Choose the pair whose two members are LESS alike.

      Up arrow for the upper pair, down arrow for the lower. Take your time.

      Press space to begin.
  break: |
    You are half way. Rest your eyes.

    Press space when you are ready.

fit:
  models: [mlds]
