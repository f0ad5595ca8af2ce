# shellcheck shell=dash
while read -r line; do
  # `command eval` keeps an arithmetic error from ending the shell.
  command eval "echo \$(($line))" 2>/dev/null || echo error
done
