using TransducerGen.Core.Constructions.Frames;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Constructions.Reducing;

/// <summary>
/// Puts the slots in as few registers as the fullest state has slots. On the first rule that enters a state, a value stays in the
/// register that it grew from, so that most updates append and few move.
/// </summary>
internal static class RegisterPacking
{
    /// <param name="machine">Every state is in reach of the first.</param>
    public static FrameMachine Pack(FrameMachine machine, Budget budget)
    {
        var names = new UniqueNames([]);
        var registers = new List<Register>();
        var homes = new Dictionary<int, int[]> { [0] = Place(machine.States[0], _ => []) };
        var worklist = new Worklist([0]);
        foreach (var state in worklist.Drain())
        {
            foreach (var rule in machine.States[state].Rules.Where(rule => !homes.ContainsKey(rule.Target)))
            {
                IEnumerable<int> HomesOfParts(int slot) => rule.Values[slot].Registers.Select(read => homes[state][read]);
                homes[rule.Target] = Place(machine.States[rule.Target], HomesOfParts);
                worklist.Add(rule.Target);
            }
        }

        var states = machine.States.Select((frame, state) => frame with { RegisterOfSlot = homes[state].ToEquatableArray() });
        return new(machine.Alphabet, registers.ToEquatableArray(), states.ToEquatableArray());

        int[] Place(Frame frame, Func<int, IEnumerable<int>> sourcesOf)
        {
            budget.Spend(Cost.Entry + (4L * frame.SlotCount));
            var taken = new HashSet<int>();
            var inherited = Enumerable.Range(0, frame.SlotCount).Select(slot => TakeFirstOf(sourcesOf(slot))).ToArray();
            var free = 0;
            return [.. inherited.Select((register, slot) => register ?? TakeFree(machine.Registers[frame.RegisterOfSlot[slot]]))];

            int? TakeFirstOf(IEnumerable<int> sources) => sources.Where(taken.Add).Select(register => (int?)register).FirstOrDefault();

            int TakeFree(Register former)
            {
                while (!taken.Add(free))
                {
                    free++;
                }

                if (free == registers.Count)
                {
                    registers.Add(former with { Name = names.Take(former.Name) });
                }

                return free;
            }
        }
    }
}
