#!/usr/bin/env bash
# bash builds no tree, so the reply is what an expression does under several settings of its
# variables: its value, and theirs afterwards. Behind `0 &&` it is parsed and not evaluated, which
# tells a syntax error from a division by zero; a negative power fails even there, so it goes as `*`.
settings=(
  "a=7,b=3,c=2,d=5,e=4" "a=2,b=3,c=2,d=1,e=0" "a=0,b=5,c=3,d=0,e=2" "a=1,b=0,c=6,d=2,e=3" "a=0,b=0,c=1,d=3,e=5"
  "a=5,b=2,c=0,d=7,e=1" "a=1,b=1,c=1,d=1,e=0" "a=29,b=11,c=3,d=2,e=9" "a=0,b=1,c=0,d=4,e=6" "a=3,b=6,c=5,d=0,e=0"
)
rest=f=2,g=3,h=1,i=5,j=0,k=4,l=2,m=1,n=3,o=2,p=1,q=0,r=2,s=3,t=1,u=2,v=5,w=1,x=2,y=3,z=1
declare -i a b c d e value

# A subscript is not even parsed behind `0 &&`, so each is tried by itself.
parses() {
  local text=${line//\*\*/*} subscript='\[([^][]*)\]'
  # `let` fails for an error and for a zero alike, so each use ends in a 1.
  # shellcheck disable=SC2219
  while let "0 && ($text), 1"; do
    [[ $text =~ $subscript ]] || return 0
    text="${text/"${BASH_REMATCH[0]}"/}, (${BASH_REMATCH[1]})"
  done 2>/dev/null
  return 1
}

answer() {
  if ! parses; then echo error && return; fi
  reply=values
  for setting in "${settings[@]}"; do
    # shellcheck disable=SC2219
    if let "$setting,$rest" "value = ($line)" 1; then reply+=_$value.$a.$b.$c.$d.$e; else reply+=_none; fi
  done 2>/dev/null
  echo "$reply"
}

while read -r line; do
  # An error in a subscript ends the shell.
  if [[ $line == *[* ]]; then (answer) || echo values_none; else answer; fi
done
