using TransducerGen.Core;
using TransducerGen.Core.Analysis.Flows;
using TransducerGen.Core.Machines;

namespace TransducerGen.TestSupport;

/// <summary>
/// Machines for property tests; the same seed gives the same machine. Every state is reachable in the machine's graph,
/// most inputs are accepted, and a good half of the machines are aperiodic.
/// </summary>
public static class RandomMachines
{
    /// <summary>No transition uses a register twice. The end rule may, as the definition of copyless allows.</summary>
    public static StreamingMachine Copyless(Random random, MachineShape? shape = null) =>
        RandomStreamingMachine.Draw(random, shape ?? new(), DrawStateCount(random, shape), copyChance: 0);

    /// <summary>1-bounded, and not copyless.</summary>
    public static StreamingMachine OneBounded(Random random, MachineShape? shape = null) =>
        Copying(random, shape, machine => !ReferenceBounds.IsCopyless(machine) && ReferenceBounds.LeastBound(machine, 1) is not null);

    /// <summary>The least bound is from 2 to <paramref name="maxBound"/>.</summary>
    public static StreamingMachine KBounded(Random random, MachineShape? shape = null, int maxBound = 6) =>
        Copying(random, shape, machine => ReferenceBounds.LeastBound(machine, maxBound) >= 2);

    /// <summary>Copyless, 1-bounded or k-bounded, with equal chances.</summary>
    public static StreamingMachine Bounded(Random random, MachineShape? shape = null) => random.Next(3) switch
    {
        0 => Copyless(random, shape),
        1 => OneBounded(random, shape),
        _ => KBounded(random, shape),
    };

    public static StreamingMachine PossiblyUnbounded(Random random, MachineShape? shape = null) => Copying(random, shape, _ => true);

    /// <summary>With stay moves and output on the markers. Unless the shape is total, some loop for ever on some inputs.</summary>
    public static TwoWayMachine TwoWay(Random random, MachineShape? shape = null) => RandomTwoWayMachine.Draw(random, shape ?? new());

    /// <summary>
    /// Every text of up to <paramref name="maxLength"/> characters, shortest first, with one character standing for each class.
    /// </summary>
    public static IReadOnlyList<string> AllWords(Alphabet alphabet, int maxLength)
    {
        string[] letters = [.. Enumerable.Range(0, alphabet.Count).Select(index => LetterOf(alphabet, index))];
        List<string> words = [""];
        for (var (length, first) = (0, 0); length < maxLength; length++)
        {
            var shorter = words[first..];
            first = words.Count;
            words.AddRange(shorter.SelectMany(word => letters.Select(letter => word + letter)));
        }

        return words;
    }

    /// <summary>A character of a class: a lower-case letter if it has one, so that <c>upper(it)</c> shows.</summary>
    public static string LetterOf(Alphabet alphabet, int index) =>
        Core.Unicode.CodePoints.ToText(
            Enumerable.Range('a', 26).FirstOrDefault(alphabet.Classes[index].Contains, alphabet.Classes[index].Min));

    /// <summary>A literal, or on a character sometimes that character.</summary>
    internal static Item DrawText(Random random, MachineShape shape, bool onCharacter)
    {
        if (!onCharacter || random.Next(2) == 0)
        {
            return new LiteralItem(shape.Literals[random.Next(shape.Literals.Count)]);
        }

        var function = shape.Functions && random.Next(2) == 0
            ? random.GetItems(Enum.GetValues<CharacterFunction>(), 1)[0]
            : CharacterFunction.Identity;
        return new CharacterItem(function, function is CharacterFunction.Hex or CharacterFunction.Dec ? random.Next(1, 6) : 1);
    }

    /// <summary>Whether a path leads from state 0 to every state. A negative target is no state.</summary>
    internal static bool IsConnected(int stateCount, Func<int, IEnumerable<int>> targetsOf)
    {
        var reached = new Numbering<int>();
        for (var index = reached.NumberOf(0); index < reached.Count; index++)
        {
            foreach (var target in targetsOf(reached[index]).Where(target => target >= 0))
            {
                reached.NumberOf(target);
            }
        }

        return reached.Count == stateCount;
    }

    /// <summary>Draws until one fits. Large machines seldom do, so the number of states shrinks as the attempts fail.</summary>
    internal static T FirstThat<T>(int stateCount, Func<int, T> draw, Func<T, bool> fits) =>
        Enumerable.Range(0, 100_000)
            .Select(attempt => draw(Math.Max(1, (int)Math.Ceiling(stateCount * Math.Pow(0.8, attempt / 100)))))
            .FirstOrDefault(fits)
        ?? throw new InvalidOperationException("No machine of this shape was found.");

    private static StreamingMachine Copying(Random random, MachineShape? shape, Func<StreamingMachine, bool> fits) => FirstThat(
        DrawStateCount(random, shape),
        stateCount => RandomStreamingMachine.Draw(random, shape ?? new(), stateCount, copyChance: 0.05 + (0.3 * random.NextDouble())),
        fits);

    private static int DrawStateCount(Random random, MachineShape? shape) => random.Next(1, (shape ?? new()).MaxStates + 1);
}
