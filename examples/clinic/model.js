// A walk-in clinic, open for ten hours, as a discrete-event model. One replication is one day, and
// its output is what the day cost: wages, overtime, and the time that patients spent waiting.
import { createRandom } from 'seqsel/stats';

const CLOSING = 600; // minutes after opening
const PATIENTS_BY_HOUR = [17, 19, 16, 11, 8, 7, 7, 8, 9, 7];
const COST_PER_HOUR = { nurse: 40, overtime: 60, waiting: 8 };

const allDay = { start: 0, end: CLOSING };
const morning = { start: 0, end: 240 };
const afternoon = { start: 360, end: CLOSING };

/** Each plan is a list of shifts, one for each nurse. */
const plans = {
  current: [allDay, allDay, allDay, allDay],
  lean: [allDay, allDay, morning, morning],
  'early-cover': [allDay, allDay, allDay, morning, morning],
  'late-cover': [allDay, allDay, allDay, afternoon, afternoon],
  generous: [allDay, allDay, allDay, allDay, morning, morning],
};

export const systems = Object.keys(plans);

export function simulate({ system, seed }) {
  const random = createRandom(seed);
  const nurses = plans[system].map((shift) => ({ ...shift, busy: false, leftAt: shift.end }));
  const queue = [];
  const events = [];
  let waiting = 0;

  const schedule = (time, happen) => {
    events.splice(events.findLastIndex((event) => event.time <= time) + 1, 0, { time, happen });
  };
  // Whoever is there at closing stays until the queue is empty.
  const isFree = ({ busy, start, end }, now) =>
    !busy && start <= now && (now < end || end === CLOSING);

  for (const patient of arrivals(random)) schedule(patient.arrival, () => queue.push(patient));
  for (const { start } of nurses) schedule(start, () => {});

  while (events.length > 0) {
    const { time: now, happen } = events.shift();
    happen();
    for (const nurse of nurses) {
      if (queue.length === 0 || !isFree(nurse, now)) continue;
      const { arrival, duration } = queue.shift();
      waiting += now - arrival;
      nurse.busy = true;
      nurse.leftAt = Math.max(nurse.end, now + duration);
      schedule(now + duration, () => (nurse.busy = false));
    }
  }

  const hours = (minutesOf) => nurses.reduce((sum, nurse) => sum + minutesOf(nurse), 0) / 60;
  return (
    COST_PER_HOUR.nurse * hours(({ start, end }) => end - start) +
    COST_PER_HOUR.overtime * hours(({ end, leftAt }) => leftAt - end) +
    COST_PER_HOUR.waiting * (waiting / 60)
  );
}

/** Poisson arrivals at each hour's rate. A consultation takes about 14 minutes. */
function* arrivals(random) {
  for (const [hour, rate] of PATIENTS_BY_HOUR.entries()) {
    const gap = () => (-60 / rate) * Math.log(random.uniform());
    for (let arrival = 60 * hour + gap(); arrival < 60 * (hour + 1); arrival += gap()) {
      yield { arrival, duration: 13 * Math.exp(0.4 * random.normal()) };
    }
  }
}
