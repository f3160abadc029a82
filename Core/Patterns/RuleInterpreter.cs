using System.Text;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns.Parsing;

namespace TransducerGen.Core.Patterns;

/// <summary>The meaning of rewrite rules, written to be plainly right: generated code and the one-pass machine are compared with it.</summary>
public static class RuleInterpreter
{
    /// <param name="applied">Is told the index of the rule for each match.</param>
    /// <exception cref="LimitExceededException">The run is too long, or its output too large.</exception>
    public static string Run(RuleSet rules, string input, Budget budget, Action<int>? applied = null) =>
        Run(rules, InterpreterTape.OfUtf16(input, rules.ReadsCodeUnits), budget, applied);

    public static byte[] RunUtf8(RuleSet rules, byte[] input, Budget budget) =>
        InterpreterTape.BytesOf(Run(rules, InterpreterTape.OfUtf8(input, rules.ReadsCodeUnits), budget, null));

    private static string Run(RuleSet rules, InterpreterTape text, Budget budget, Action<int>? applied)
    {
        var matchers = rules.Rules.Select(rule => new RuleMatcher(rule, text, budget)).ToList();
        var output = new StringBuilder();
        for (int position = 0, previousEnd = 0; position <= text.Count;)
        {
            var end = position;
            for (var index = 0; index < matchers.Count; index++)
            {
                if (matchers[index].MatchAt(position, previousEnd) is { } match)
                {
                    applied?.Invoke(index);
                    WriteReplacement(rules.Rules[index], match, text, output, budget);
                    previousEnd = end = match(0)!.Value.End;
                    break;
                }
            }

            // Where nothing matches, and after an empty match, one character is copied.
            if (end == position && end++ < text.Count)
            {
                output.Append(text.Apply(CharacterItem.It, position));
            }

            position = end;
        }

        return output.ToString();
    }

    private static void WriteReplacement(ParsedRule rule, Func<int, TextRange?> match, InterpreterTape text, StringBuilder output, Budget budget)
    {
        foreach (var item in rule.Replacement.Items)
        {
            if (item is LiteralItem literal)
            {
                budget.Spend(literal.Text.Length);
                output.Append(text.Encode(literal.Text));
                continue;
            }

            var (group, function) = rule.Slots[((RegisterItem)item).Register];
            var captured = match(group) ?? default;
            budget.Spend(1 + captured.Length);
            for (var index = captured.Start; index < captured.End; index++)
            {
                output.Append(text.Apply(new(function), index));
            }
        }
    }
}
