"""How many mechanics should look after ten machines? A SimPy model for `seqsel run --exec`.

    seqsel run --exec "python3 examples/simpy/workshop.py" --systems 1,2,3,4 --workers 2 \\
      --procedure kn --goal min --delta 5

Name a Python that has SimPy. On Debian: apt install python3-simpy3, then /usr/bin/python3.
"""

import json
import random
import sys
import traceback

import simpy

MACHINES = 10
HOURS = 1000
HOURS_BETWEEN_FAILURES = 20
HOURS_TO_REPAIR = 3
COST_OF_IDLE_MACHINE = 100
COST_OF_MECHANIC = 80


def hourly_cost(mechanics, seed):
    rng = random.Random(seed)
    env = simpy.Environment()
    crew = simpy.Resource(env, capacity=mechanics)
    working_hours = 0

    def machine():
        nonlocal working_hours
        while True:
            spell = rng.expovariate(1 / HOURS_BETWEEN_FAILURES)
            working_hours += min(spell, HOURS - env.now)
            yield env.timeout(spell)
            with crew.request() as mechanic:
                yield mechanic
                yield env.timeout(rng.expovariate(1 / HOURS_TO_REPAIR))

    for _ in range(MACHINES):
        env.process(machine())
    env.run(until=HOURS)
    idle_machines = MACHINES - working_hours / HOURS
    return COST_OF_IDLE_MACHINE * idle_machines + COST_OF_MECHANIC * mechanics


print("Workshop ready")  # Other output does no harm.

for line in sys.stdin:
    request = json.loads(line)
    answer = {"system": request["system"], "replication": request["replication"]}
    try:
        answer["value"] = hourly_cost(int(request["system"]), request["seed"])
    except Exception as error:
        traceback.print_exc()
        answer["error"] = repr(error)
    print(json.dumps(answer), flush=True)
