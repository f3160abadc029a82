using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Constructions.Copies;

/// <summary>A running count of how often some part of the future output contains each slot of a state.</summary>
internal sealed class Demand(Budget budget)
{
    private readonly Dictionary<int, int> _counts = [];

    public void Add(int slot, int times) => _counts[slot] = _counts.GetOrAdd(slot, _ => 0) + times;

    public void Add(Word word, int times)
    {
        budget.Spend(1 + word.Items.Count);
        foreach (var slot in word.Registers)
        {
            Add(slot, times);
        }
    }

    /// <summary>The counts of some slots, in order and without the zeros, so that equal demands are equal values.</summary>
    public EquatableArray<(int Slot, int Count)> On(IEnumerable<int> slots)
    {
        var asked = slots.ToList();
        budget.Spend(Cost.Entry + asked.Count);
        return asked.Where(_counts.ContainsKey).OrderBy(slot => slot).Select(slot => (slot, _counts[slot])).ToEquatableArray();
    }
}
