using System.Text;

namespace TransducerGen.TestSupport;

/// <summary>Definitions that give the analyses as much to do as their size allows. The same sizes give the same text.</summary>
public static class LargeDefinitions
{
    /// <summary>Rules move, join and emit registers picked at random.</summary>
    public static string Copyless(int states, int registers) => Streaming(states, registers, (random, _) =>
    {
        var (x, y) = TwoOf(random, 0, registers);
        var (z, w) = TwoOf(random, 0, registers);
        return [$"{x}, {y} = {y} it, {x}", $"{z} += {w}; {w} = it", $"emit {x}; {x} = \"\""];
    });

    /// <summary>
    /// Half of the registers are copied over the other half, and a rule emits two of the copies and clears every register.
    /// So copies fork and meet all over the machine, and never pile up.
    /// </summary>
    public static string CopyingBounded(int states, int registers) =>
        Streaming(states, registers, (random, _) => CopyingRules(random, registers));

    /// <summary>As <see cref="CopyingBounded"/>, but one rule of the last state appends a copy where the others overwrite.</summary>
    public static string Unbounded(int states, int registers) => Streaming(states, registers, (random, state) =>
        [.. CopyingRules(random, registers), .. state == states - 1 ? [$"R{registers - 1} += R0"] : Array.Empty<string>()]);

    /// <summary>
    /// Each letter moves the states forward or back but keeps their order: the monoid is aperiodic, and exponentially large.
    /// </summary>
    public static string HugeMonoid(int states, int registers)
    {
        var random = new Random(states);
        var targets = Enumerable.Range(0, 8)
            .Select(letter => Enumerable.Range(0, states)
                .Select(state => Math.Clamp(state + (letter == 0 ? 1 : random.Next(-2, 3)), 0, states - 1))
                .Order().ToList())
            .ToList();
        return Write(states, registers, state => targets.Select(ofLetter =>
        {
            var register = random.Next(registers);
            return (register == 0 ? "R0 += it" : $"R{register - 1} += R{register}; R{register} = it", ofLetter[state]);
        }));
    }

    private static string[] CopyingRules(Random random, int registers)
    {
        var (x, y) = TwoOf(random, 0, registers / 2);
        var (u, v) = TwoOf(random, registers / 2, registers);
        var clearAll = $"{string.Join(", ", Names(registers))} = {string.Join(", ", Enumerable.Repeat("it", registers))}";
        return
        [
            $"{x}, {y} = {y} it, {x}",
            $"{u} = {x}",
            $"{u}, {v} = {v}, {u}",
            random.Next(10) == 0 ? $"emit {u} {v}; {clearAll}" : $"{x} += it",
        ];
    }

    private static (string, string) TwoOf(Random random, int first, int end)
    {
        var one = random.Next(end - first);
        return ($"R{first + one}", $"R{first + ((one + random.Next(1, end - first)) % (end - first))}");
    }

    private static IEnumerable<string> Names(int registers) => Enumerable.Range(0, registers).Select(register => $"R{register}");

    // The first rule of each state goes to the next state, so that all are reachable.
    private static string Streaming(int states, int registers, Func<Random, int, string[]> statementsOf)
    {
        var random = new Random(states);
        return Write(states, registers, state =>
            statementsOf(random, state).Select((statements, rule) => (statements, rule == 0 ? (state + 1) % states : random.Next(states))));
    }

    private static string Write(int states, int registers, Func<int, IEnumerable<(string Statements, int Target)>> rulesOf)
    {
        var text = new StringBuilder($"registers {string.Join(", ", Names(registers))}\n");
        for (var state = 0; state < states; state++)
        {
            var rules = rulesOf(state).Select((rule, index) => $"    '{(char)('a' + index)}' {{ {rule.Statements} }} -> S{rule.Target}\n");
            text.AppendJoin("", [$"state S{state} {{\n", .. rules, $"    end {{ emit R{state % registers} }} -> accept\n}}\n"]);
        }

        return text.ToString();
    }
}
