module adapter

go 1.19

require github.com/itchyny/gojq v0.12.16
