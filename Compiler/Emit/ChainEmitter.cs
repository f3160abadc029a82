using TransducerGen.Compiler.Planning;

namespace TransducerGen.Compiler.Emit;

/// <summary>A stage as a chain's code names it.</summary>
/// <param name="Instance">The expression for its object.</param>
/// <param name="Name">What a rejection calls it.</param>
internal sealed record StageText(string Instance, string Name)
{
    /// <summary>Whether its class has <see cref="RewriterEmitter.EdgeTest"/>.</summary>
    public bool TestsEdges { get; init; }

    public bool HasSieve { get; init; }
}

/// <summary>Prints the class for stages that run in turn.</summary>
internal static class ChainEmitter
{
    /// <param name="census">Null if every stage runs.</param>
    /// <returns>The expression for the object.</returns>
    public static string Write(CodeWriter code, TransducerPlan plan, List<StageText> stages, CensusPlan? census)
    {
        var lastSifted = census?.Stages.ToList().FindLastIndex(stage => stage.Needed != 0) ?? -1;
        using (code.Block("internal sealed class Stages : Chain"))
        {
            if (lastSifted >= 0)
            {
                code.Line("// Gives a bit for each kind of character that a text has and that some stage needs.");
                code.Line($"private static readonly Census Kinds = new Census({CSharpText.Bytes(census!.Table)});");
                code.Gap();
            }

            code.Line("internal static readonly Stages Instance = new Stages();");
            code.Gap();
            code.Line("private Stages() : base(");
            using (code.Indent("}"))
            {
                code.Line(TransducerEmitter.Bounds(plan) + ",");
                code.Line($"new TextTransducer[] {{ {string.Join(", ", stages.Select(stage => stage.Instance))} }},");
                code.Line($"new[] {{ {string.Join(", ", stages.Select(stage => CSharpText.Literal(stage.Name)))} }}) {{");
            }

            code.Gap();

            // Inlined, its locals could lie on both sides of the caller's large run, and the JIT would then clear all of that.
            code.Line("[MethodImpl(MethodImplOptions.NoInlining)]");
            using (code.Block("protected override void Run(ref ShortRun run)"))
            {
                WriteRun(code, stages, census, lastSifted);
            }
        }

        return "Stages.Instance";
    }

    private static void WriteRun(CodeWriter code, List<StageText> stages, CensusPlan? census, int lastSifted)
    {
        var (isDeclared, isCurrent) = (false, false);
        for (var index = 0; index < stages.Count; index++)
        {
            var (instance, kinds) = (stages[index].Instance, census?.Stages[index]);
            List<string> conditions = [];
            if (kinds is { Needed: not 0 })
            {
                if (!isCurrent)
                {
                    code.Line($"{(isDeclared ? "" : "int ")}kinds = Kinds.Of(run.Text);");
                    isDeclared = isCurrent = true;
                }

                code.Line($"// Every match has {RuleDescriptions.Describe(kinds.Sought)}.");
                conditions.Add($"(kinds & 0x{kinds.Needed:X2}) != 0");
            }
            else if (stages[index].TestsEdges)
            {
                conditions.Add($"{instance[..instance.LastIndexOf('.')]}.{RewriterEmitter.EdgeTest}(run.Text)");
            }

            var action = $"run.{(stages[index].HasSieve ? "Sift" : "Through")}({instance})";
            isCurrent &= kinds?.Added is not null;
            if (isCurrent && index < lastSifted && kinds is { Added: not 0 })
            {
                conditions.Add(action);
                action = $"kinds |= 0x{kinds.Added:X2}";
            }

            code.Line(conditions.Count == 0 ? $"{action};" : $"if ({string.Join(" && ", conditions)}) {action};");
        }
    }
}
