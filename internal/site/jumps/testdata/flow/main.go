// Command flow takes each way in which Go leaves a function and comes back to it, and prints what it has computed.
package main

import (
	"fmt"
	"iter"
	"runtime"
	"time"
)

func main() {
	fmt.Println(suspended(), recovered(), deep(20_000), tangled(7), tangled(8), passedRound(), collected())
}

// suspended is resumed within nested loops, at their heads and in their middles.
func suspended() (sum int) {
	next, stop := iter.Pull(func(yield func(int) bool) {
	outer:
		for i := 0; yield(i); i++ {
			for j := range i {
				if j%7 == 6 {
					continue outer
				}
				for k := j; k > 0 && yield(i*j+k); k /= 2 {
				}
			}
			yield(-i)
		}
	})
	defer stop()
	for range 5000 {
		value, _ := next()
		sum = (sum*31 + value) % 1_000_003
	}
	return sum
}

func recovered() (trail string) {
	var nothing *int
	for i := range 5 {
		func() {
			for j := range 2 {
				defer func() { trail += fmt.Sprint(i, j, recover() != nil) }()
			}
			for _, n := range []int{3, 2, 1, 0}[:i] {
				trail += fmt.Sprint([]int{1, 2, 3}[(n+i)%4], 6/n)
			}
			if i == 0 {
				trail += fmt.Sprint(*nothing)
			}
		}()
	}
	return trail
}

// deep has its stack moved while it is within a loop.
func deep(n int) (sum int) {
	for i := range min(n, 3) {
		if sum += n ^ i; i == 0 {
			sum += deep(n-1) % 1000
		}
	}
	return sum
}

// tangled has a loop with two ways in.
//
//go:noinline
func tangled(n int) (sum int) {
	if n%2 == 0 {
		goto even
	}
odd:
	runtime.Gosched()
	sum += 3 * n
	n--
even:
	if sum += n; n > 0 {
		n--
		goto odd
	}
	return sum
}

func passedRound() (sum int) {
	numbers := make(chan int)
	go func() {
		defer close(numbers)
		for i := range 100 {
			if numbers <- i; i%40 == 0 {
				time.Sleep(time.Millisecond)
			}
		}
	}()
	for n := range numbers {
		sum += n * n
	}
	return sum
}

func collected() (sum int) {
	kept := map[int][]int{}
	for i := range 200_000 {
		kept[i%1000] = append(make([]int, i%50), i)
	}
	for _, list := range kept {
		sum += list[len(list)-1]
	}
	return sum
}
