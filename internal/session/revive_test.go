package session

import "testing"

func TestPromisedNameOfACheckpoint(t *testing.T) {
	const want = "c00a060ced4b3ec995b547314d5ef3f51bbdbad5bcfc22975a038f58face44d3"
	if name := checkpointName("id", "key"); name != want {
		t.Errorf("this breaks a promise: a run's checkpoint is sought under %s, but was stored under %s", name, want)
	}
}
