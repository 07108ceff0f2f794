module specsketch

go 1.25.0

require (
	github.com/james-bowman/sparse v0.0.0-20210729090128-1e6c7dd483e9
	golang.org/x/sys v0.43.0
	gonum.org/v1/gonum v0.17.0
	gonum.org/v1/netlib v0.0.0-20230729102104-8b8060e7531f
)

require (
	github.com/klauspost/compress v1.21.0
	golang.org/x/text v0.37.0
)
