module adapter

go 1.23

require github.com/google/cel-go v0.31.0
