using TransducerGen.Compiler.Planning;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Emit;

/// <summary>Prints the fields that explain the rejections of one form.</summary>
internal static class RejectionEmitter
{
    // The runtime's Rejections knows the markers by these numbers.
    private const int End = CodePointSet.MaxCodePoint + 1;
    private const int Begin = End + 1;

    public static void Write(CodeWriter code, RejectionPlan plan, string name, string prefix)
    {
        if (plan.Expectations.IsEmpty)
        {
            return;
        }

        var domain = prefix + "AsWritten";
        List<string> additions = [];
        if ((plan.Domain ?? plan.AsWritten?.Named) is { } source)
        {
            var (type, rows) = source is TwoWayMachine twoWay
                ? ("TwoWayDomain", Rows(twoWay))
                : ("Domain", MachineTables.Domain(plan.Domain!));
            WritePacked(
                code,
                $"private static readonly CharacterMap {prefix}DomainClasses = new CharacterMap(",
                MachineTables.Alphabet(source.Alphabet));
            WritePacked(code, $"private static readonly {type} {domain} = new {type}({prefix}DomainClasses, ", rows);
        }

        if (plan.AsWritten is { } asWritten)
        {
            Write(code, asWritten, name + "AsWritten", prefix);
            additions.Add($".RetracedBy({domain}, {name}AsWritten)");
        }

        if (plan.Named is { } machine)
        {
            additions.Add($".Naming({CSharpText.Literal(StateNames(machine))})");
            additions.AddRange(machine.Refusals.Select(Saying));
        }

        code.Gap();
        code.Line($"private static readonly Rejections {name} = new Rejections(new[]");
        code.Line("{");
        using (code.Indent($"}}, {(plan.Domain is null ? "null" : domain)})"))
        {
            foreach (var expectation in plan.Expectations)
            {
                code.Line(CSharpText.Literal(expectation) + ",");
            }
        }

        additions[^1] += ";";
        using (code.Indent())
        {
            additions.ForEach(code.Line);
        }
    }

    /// <summary>The first and the last of each range of symbols on which the rule fires.</summary>
    public static IEnumerable<int> Bounds(Refusal refusal) =>
        refusal.Characters.Ranges.SelectMany(range => new[] { range.First, range.Last })
            .Concat(refusal.AtEnd ? [End, End] : [])
            .Concat(refusal.AtBegin ? [Begin, Begin] : []);

    public static string StateNames(Machine machine)
    {
        var names = machine is StreamingMachine streaming
            ? streaming.States.Select(state => state.Name)
            : ((TwoWayMachine)machine).States.Select(state => state.Name);
        return string.Join(" ", names.Select(name => Excerpt.Of(name)));
    }

    /// <summary>For a TwoWayDomain.</summary>
    public static string Rows(TwoWayMachine machine)
    {
        var cells = machine.States.SelectMany(state => state.OnClass.Concat([state.AtEnd, state.AtBegin]))
            .Select(rule => rule is null ? 0 : rule.Accepts ? 1 : 3 + (3 * rule.Target) + (int)rule.Move);
        var packer = new NumberPacker();
        packer.AddRuns([.. cells]);
        return packer.ToString();
    }

    private static string Saying(Refusal refusal) =>
        $".Saying({refusal.State}, {CSharpText.Literal(refusal.Message)}, {string.Join(", ", Bounds(refusal).Select(CSharpText.Value))})";

    private static void WritePacked(CodeWriter code, string before, string packed)
    {
        code.Gap();
        foreach (var line in NumberPacker.Lines(before, packed, ");"))
        {
            code.Line(line);
        }
    }
}
