using System.Text;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Syntax;

/// <summary>Prints a machine as a definition that reads back with the same states, substitutions and moves.</summary>
public static class MachinePrinter
{
    // A longer guard that occurs more than once gets a name.
    private const int LongestRepeatedGuard = 32;
    private const int LongestOneLineBlock = 100;

    public static string Print(Machine machine) => Print(machine, []);

    /// <param name="directives">Lines to put after the kind, such as comments and tests.</param>
    /// <param name="setPrefix">Starts the names of guards, which the stages of a definition share.</param>
    public static string Print(Machine machine, IEnumerable<string> directives, string setPrefix = "set")
    {
        var spelling = new RuleSpelling(machine);
        var states = Enumerable.Range(0, machine.StateCount).Select(state => spelling.RulesOf(state).ToList()).ToList();
        var lets = states.SelectMany(rules => rules).GroupBy(rule => rule.Guard)
            .Where(uses => uses.Key.Length > LongestRepeatedGuard && uses.Count() > 1)
            .Select((uses, index) => (Guard: uses.Key, Name: FormattableString.Invariant($"{setPrefix}{index + 1}")))
            .ToList();
        var nameOfGuard = lets.ToDictionary(let => let.Guard, let => let.Name);

        var text = new StringBuilder(machine is TwoWayMachine ? "twoway\n" : "sst\n");
        IEnumerable<string> registers = spelling.Registers.IsEmpty
            ? []
            : [$"registers {string.Join(", ", spelling.Registers.Select(register => register.Name))}"];
        foreach (var line in directives.Concat(registers).Concat(lets.Select(let => $"let {let.Name} = {let.Guard}")))
        {
            text.Append(line).Append('\n');
        }

        text.Append('\n');
        for (var state = 0; state < states.Count; state++)
        {
            text.Append("state ").Append(spelling.StateNames[state]).Append(" {\n");
            foreach (var rule in states[state])
            {
                text.Append("    ").Append(nameOfGuard.TryGetValue(rule.Guard, out var name) ? name : rule.Guard)
                    .Append(ActionOf(rule, state, spelling.StateNames)).Append('\n');
            }

            text.Append("}\n");
        }

        return text.ToString();
    }

    private static string ActionOf(SpeltRule rule, int state, EquatableArray<string> stateNames)
    {
        var block = rule.Statements.IsEmpty ? "" : $" {{ {string.Join("; ", rule.Statements)} }}";
        if (block.Length > LongestOneLineBlock && rule.Statements.Count > 1)
        {
            block = $" {{\n        {string.Join("\n        ", rule.Statements)}\n    }}";
        }

        return block + (rule.Move.Length > 0 ? $" {rule.Move}" : "") + rule.Target switch
        {
            SpeltRule.Accept => " -> accept",
            SpeltRule.Reject => $" -> reject {rule.Message}".TrimEnd(),
            _ => rule.Target == state ? "" : $" -> {stateNames[rule.Target]}",
        };
    }
}
