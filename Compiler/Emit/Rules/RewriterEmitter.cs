using TransducerGen.Compiler.Planning;
using TransducerGen.Compiler.Planning.Rules;
using TransducerGen.Compiler.Planning.Rules.Starting;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns.Parsing;

namespace TransducerGen.Compiler.Emit;

/// <summary>Prints the class for rewrite rules: their sets, their replacements, the matcher, and the program for the interpreter.</summary>
internal static class RewriterEmitter
{
    public const string ClassName = "Rules";
    public const string EdgeTest = "MayMatch";

    // A matcher has up to a dozen more variables than those that are counted.
    private const int MostLocalsForAnyJumps = 48;

    /// <param name="forStreams">The member that names another form for streams, if there is one.</param>
    public static void Write(
        CodeWriter code, TransducerPlan transducer, RulePlan plan, string? forStreams, Func<RuleConstants, CalleeText> calleesIn)
    {
        var constants = new RuleConstants(plan.Rules.ReadsCodeUnits);
        var matcher = Matcher(plan, constants);
        var program = ProgramBuilder.Expression(plan.Pattern, plan.Rules, constants);
        var callees = calleesIn(constants);
        List<string> replacements =
            [.. plan.Rules.Rules.Select((rule, index) => PartsOf(rule.Replacement, rule, plan.Pattern.NotedGroups[index], callees))];
        var otherwise = plan.Rules.Otherwise is { } rejecting ? callees.Of(rejecting) : "null";
        var sieve = plan.Sieve is null ? "null" : SieveOf(plan.Sieve, constants);
        var edgeTest = plan.TestsEdges ? EdgeTestOf(plan.Start.Edges, new(constants)) : new();

        code.Line("#pragma warning disable CS0162, CS0164, CS0219 // Not every pattern needs each label and local.");
        using (code.Block($"internal sealed class {ClassName} : Rewriter"))
        {
            code.Append(constants.Fields);
            code.Gap();
            code.Line($"internal static readonly {ClassName} Instance = new {ClassName}();");
            code.Gap();
            WriteConstructor(code, transducer, plan, otherwise, sieve, replacements);
            code.Gap();
            if (forStreams is not null)
            {
                code.Line(forStreams);
                code.Gap();
            }

            code.Append(edgeTest);
            code.Gap();
            WriteFind(code, "char");
            code.Gap();
            WriteFind(code, "byte");
            code.Gap();

            // Inlined into a small caller, it would use up that caller's budget, and none of its own helpers would be inlined.
            code.Line("[MethodImpl(MethodImplOptions.NoInlining)]");
            using (code.Block("private static void Match<TUnit>(ref TUnit input, int length, ref Matches matches)"))
            using (code.Block("unchecked"))
            {
                code.Append(matcher);
            }

            code.Gap();
            code.Line($"protected override RuleProgram LoadProgram() => {program};");
            code.Append(constants.Data);
        }
    }

    private static string SieveOf(SievePlan sieve, RuleConstants constants) =>
        $"new Sieve({constants.Set(sieve.Members)}, {CSharpText.Literal(sieve.Replacement)}, byRuns: {CSharpText.Boolean(sieve.ByRuns)}, "
        + $"firstWide: 0x{sieve.Wide.First:X}, lastWide: 0x{sieve.Wide.Last:X}, "
        + $"wideAreMembers: {CSharpText.Boolean(sieve.Members.Contains(sieve.Wide.First))})";

    private static void WriteFind(CodeWriter code, string unit) => code.Line(
        $"protected override void Find(ref {unit} input, int length, ref Matches matches) => Match(ref input, length, ref matches);");

    // Most texts that an anchored rule is given fail here, before anything is set up for the matcher.
    private static CodeWriter EdgeTestOf(IReadOnlyList<Edges> alternatives, CharacterTests tests)
    {
        var code = new CodeWriter();
        code.Line($"public override string Transform(string input) => {EdgeTest}(TextOf(input)) ? base.Transform(input) : input;");
        code.Gap();
        code.Line("// The rule is anchored, so the first and the last character of a text may rule out a match.");
        code.Line("[MethodImpl(MethodImplOptions.AggressiveInlining)]");
        code.Line($"internal static bool {EdgeTest}(ReadOnlySpan<char> text) => unchecked(text.Length == 0");
        for (var index = 0; index < alternatives.Count; index++)
        {
            var (first, last) = alternatives[index];
            string?[] conditions = [Test(first, "text[0]"), Test(last, "text[text.Length - 1]")];
            code.Line($"    || {string.Join(" && ", conditions.OfType<string>())}{(index + 1 < alternatives.Count ? "" : ");")}");
        }

        return code;

        string? Test(RoughSet? set, string unit) => set is { } members ? tests.MayBeIn(members, unit) : null;
    }

    private static void WriteConstructor(
        CodeWriter code, TransducerPlan transducer, RulePlan plan, string otherwise, string sieve, List<string> replacements)
    {
        var lookbehind = plan.Lookbehind == Extent.Unbounded ? "int.MaxValue" : $"{plan.Lookbehind}";
        code.Line($"private {ClassName}() : base(");
        using (code.Indent("}"))
        {
            code.Line(TransducerEmitter.Bounds(transducer) + ",");
            code.Line($"groups: {plan.Pattern.GroupCount}, lookbehind: {lookbehind}, fuelPerUnit: {plan.FuelPerUnit}, "
                + $"readsCodeUnits: {CSharpText.Boolean(plan.Rules.ReadsCodeUnits)}, otherwise: {otherwise},");
            code.Line($"sieve: {sieve},");
            for (var index = 0; index < plan.Rules.Rules.Count; index++)
            {
                code.Line($"new Part[] {{{replacements[index]} }}{(index + 1 < plan.Rules.Rules.Count ? "," : ") {")}");
            }
        }
    }

    private static string PartsOf(Word word, ParsedRule rule, IReadOnlyList<int> noted, CalleeText callees)
    {
        return string.Join(",", word.Items.Select(item => item switch
        {
            LiteralItem literal => $" new Part({CSharpText.Literal(literal.Text)})",
            CallItem call =>
                $" new Part({callees.Of(call.Callee)}{(call.Argument.IsEmpty ? "" : ",")}{PartsOf(call.Argument, rule, noted, callees)})",
            _ => $" new Part({Captured(rule.Slots[((RegisterItem)item).Register])})",
        }));

        string Captured(Slot slot) => $"group: {noted.ToList().IndexOf(slot.Group) + 1}"
            + (slot.Function == CharacterFunction.Identity ? "" : $", Mapping.{slot.Function}")
            + (slot.Digits > 1 ? $", {slot.Digits}" : "");
    }

    private static CodeWriter Matcher(RulePlan plan, RuleConstants constants)
    {
        var method = new MatcherMethod(constants);
        var (starts, attempt) = (new StartEmitter(method, plan.Start), new MatcherEmitter(method, plan.Pattern));
        starts.Write();
        if (plan.Start.MinLength == 0)
        {
            method.Code.Line("if (matches.IsFull) goto Stop;");
        }

        var search = method.TakeCode();
        if (plan.Matcher is null)
        {
            method.Code.Line("goto Stop;");
        }
        else
        {
            attempt.Write(plan.Matcher, "Failed");
        }

        var code = new CodeWriter();
        WriteLocals(code, method, plan.Pattern, attempt.SetsRunEnd);
        code.Append(search);
        if (method.Locals.Count + plan.Pattern.Variables.Count > MostLocalsForAnyJumps)
        {
            WriteJumpsFromAbove(code, [.. method.Code.Labels, .. method.Retries.Labels]);
        }

        code.Gap();
        var resets = (plan.Matcher?.Undoes ?? []).Select(variable => $" {plan.Pattern.Variables[variable].Name} = -1;");
        code.Line("at = start;" + string.Concat(resets));
        if (method.Pushed > 0)
        {
            code.Line("if (trail.Length == 0) trail = Trail.OfThread;");
            code.Line("top = 0;");
        }

        code.Append(method.Code);
        code.Append(method.Retries);
        WriteEndings(code, plan, starts.TriesOnce, attempt.SetsRunEnd);
        return code;
    }

    // With over 64 variables, the C# compiler's flow analysis may never end if only a jump from below reaches some label.
    private static void WriteJumpsFromAbove(CodeWriter code, List<string> labels)
    {
        code.Gap();
        code.Line("// Never run. The C# compiler needs a way to each label from above, or it may not finish a method with so many locals.");
        using (code.Block("if (typeof(TUnit) == typeof(int))"))
        using (code.Block("switch (start)"))
        {
            for (var index = 0; index < labels.Count; index++)
            {
                code.Line($"case {index}: goto {labels[index]};");
            }
        }
    }

    private static void WriteLocals(CodeWriter code, MatcherMethod method, SimplePattern pattern, bool hasRunEnd)
    {
        const int PerLine = 4;
        List<string> locals =
            [.. pattern.Variables.Select(variable => variable.Name + " = -1"), .. method.Locals.Select(local => local + " = 0")];
        code.Line($"int start = matches.Position, at = 0, next = 0{(hasRunEnd ? ", runEnd = 0" : "")};");
        for (var first = 0; first < locals.Count; first += PerLine)
        {
            code.Line($"int {string.Join(", ", locals.Skip(first).Take(PerLine))};");
        }

        if (method.Pushed > 0)
        {
            code.Line($"const int MostPushed = {method.Pushed};");
            code.Line("int[] trail = Array.Empty<int>();");
            code.Line("int top = 0;");
        }
    }

    private static void WriteEndings(CodeWriter code, RulePlan plan, bool triesOnce, bool hasRunEnd)
    {
        code.Gap();
        code.Label("Failed");
        code.Line("if (matches.IsUndecided) goto Stop;");
        code.Line(triesOnce ? "goto Done;" : hasRunEnd ? "start = Math.Max(start + 1, runEnd); goto Search;" : "start++; goto Search;");
        code.Label("Matched");
        code.Line(
            triesOnce ? "goto Done;"
            : plan.Start.MinLength == 0 ? "start = Math.Max(start + 1, at); goto Search;"
            : "start = at; if (!matches.IsFull) goto Search;");
        code.Label("Stop");
        code.Line("matches.Position = start;");
        code.Line("return;");
        code.Label("Done");
        code.Line("matches.Position = -1;");
    }
}
