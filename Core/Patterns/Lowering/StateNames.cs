using System.Globalization;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Patterns.Lowering;

/// <summary>Names the states of lowered rules for those who read the generated code.</summary>
internal static class StateNames
{
    /// <param name="idle">The states with no match under way.</param>
    /// <param name="idleStateAfter">As in <see cref="DraftMachine"/>.</param>
    public static StreamingMachine Apply(StreamingMachine machine, ISet<int> idle, EquatableArray<int> idleStateAfter)
    {
        var names = new Dictionary<int, string>();
        NameIdleState("Idle", " .");
        NameIdleState("IdleAfterWord", "aA0_");
        NameIdleState("IdleAfterLine", "\n");
        if (!names.ContainsKey(0))
        {
            names[0] = idleStateAfter.IsEmpty || idleStateAfter.Contains(0) ? "Idle0" : "Start";
        }

        int idleCount = 0, matchingCount = 0;
        return new(machine.Alphabet, machine.Registers, [.. machine.States.Select((state, index) => state with
        {
            Name = names.TryGetValue(index, out var name) ? name : idle.Contains(index) ? Numbered("Idle", ++idleCount) : Numbered("Matching", ++matchingCount),
        })]);

        void NameIdleState(string name, string after)
        {
            if (!idleStateAfter.IsEmpty && after.Select(c => idleStateAfter[machine.Alphabet.ClassOf(c)]).Distinct().ToList() is [var state] && !names.ContainsKey(state))
            {
                names[state] = name;
            }
        }
    }

    private static string Numbered(string stem, int number) => stem + number.ToString(CultureInfo.InvariantCulture);
}
