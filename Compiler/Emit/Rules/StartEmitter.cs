using TransducerGen.Compiler.Planning.Rules;
using TransducerGen.Compiler.Planning.Rules.Starting;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Emit;

/// <summary>Prints how a matcher comes from <c>start</c> to the next place that is worth an attempt.</summary>
internal sealed class StartEmitter(MatcherMethod method, StartPlan plan)
{
    private CodeWriter Code => method.Code;

    /// <summary>Whether no attempt follows the one at the start of the text.</summary>
    public bool TriesOnce => plan is { IsAnchored: true, TriesPreviousEnd: false, FromEnd: null };

    public void Write()
    {
        if (plan.FromEnd is not null)
        {
            WriteTail(plan.FromEnd);
        }

        if (plan.FromLandmark is not null)
        {
            Code.Line("int landmark = -1;");
        }

        if (plan.FarSearch is not null)
        {
            Code.Line("int singleUnitsEnd = 0;");
        }

        Code.Gap();
        Code.Label("Search");
        string?[] exemptions = [plan.TriesTextStart ? "start != 0" : null, plan.TriesPreviousEnd ? "start != matches.PreviousEnd" : null];
        var condition = string.Join(" && ", exemptions.OfType<string>());
        if (plan is { IsAnchored: false, Search: null, FarSearch: null, FromEnd: null } || condition == "")
        {
            WriteSearch();
        }
        else
        {
            using (Code.Block($"if ({condition})"))
            {
                WriteSearch();
            }
        }

        if (plan.NeedsAlignment && !TriesOnce)
        {
            Code.Line("start = matches.Align(ref input, start, length);");
        }

        // What comes at the end of a piece is left to the next piece.
        Code.Line(plan.MinLength switch
        {
            0 => "if ((uint)start > (uint)length || (start == length && matches.MoreInput)) goto Done;",
            1 => "if (start >= length) goto Done;",
            var least => $"if (length - start < {least} && (start >= length || !matches.MoreInput)) goto Done;",
        });
    }

    private void WriteTail(WayBack way)
    {
        Code.Gap();
        Code.Line("// Read from the right, to the earliest place from which a match can reach the end.");
        Code.Line("int tail = length > start && Units.At(ref input, length - 1) == '\\n' ? length - 1 : length;");
        if (plan.Lasts is not null)
        {
            var lasts = method.Constants.Set(plan.Lasts);
            Code.Line($"if (!matches.MoreInput && {lasts}.Before(ref input, tail, ref matches) < 0");
            Code.Line($"    && (tail == length || {lasts}.Before(ref input, length, ref matches) < 0)) tail = int.MaxValue;");
        }

        using (Code.Block(plan.Lasts is null ? "if (tail > start)" : "else"))
        {
            WriteWayBack(way, "tail");
        }
    }

    private void WriteSearch()
    {
        if (plan.FarSearch is null)
        {
            WriteSearchOfAnyText();
            return;
        }

        var probes = method.Constants.Probes("FarStarts", plan.FarSearch);
        var next = $"{probes}.NextFar(ref input, start, length, ref singleUnitsEnd, ref matches)";
        Code.Line($"if (typeof(TUnit) == typeof(char)) start = {next};");
        if (plan.Search is not null)
        {
            using (Code.Block("else"))
            {
                WriteSearchOfAnyText();
            }
        }
    }

    private void WriteSearchOfAnyText()
    {
        if (plan.FromEnd is not null && (plan.IsAnchored || plan.SearchesTail))
        {
            Code.Line("start = Math.Max(start, tail);");
        }
        else if (plan.IsAnchored)
        {
            Code.Line("goto Done;");
        }

        if (plan is { Search: { } search, FromLandmark: { } way })
        {
            WriteLandmarkSearch(search, way);
        }
        else if (plan.Search is not null)
        {
            var next = $"{method.Constants.Probes("Starts", plan.Search)}.Next(ref input, start, length, ref matches)";
            Code.Line(plan.FromEnd is null || plan.SearchesTail
                ? $"start = {next};"
                : $"if (start < tail) start = Math.Min({next}, tail);");
        }
    }

    private void WriteLandmarkSearch(ProbePlan search, WayBack way)
    {
        var nearest = way.MinLength == 0 ? "start" : $"start + {way.MinLength}";
        using (Code.Block($"while (landmark < {nearest})"))
        {
            Code.Line("// Every match has a landmark, and starts no further before it than this way back leads.");
            Code.Line($"landmark = {method.Constants.Probes("Landmarks", search)}.Next(ref input, {nearest}, length, ref matches);");
            Code.Line("if (landmark > length && !matches.MoreInput) goto Done;");
            Code.Line("at = matches.Align(ref input, Math.Min(landmark, length), length);");
            WriteWayBack(way, "at");
            Code.Line("start = Math.Max(start, at);");
        }

        if (plan.NonStarters is not null)
        {
            var passed = method.Constants.Set(plan.NonStarters);
            Code.Line($"if (start < length) start = {passed}.SkipIfAny(ref input, start, length, ref matches);");
        }
    }

    private void WriteWayBack(WayBack way, string local)
    {
        foreach (var (set, most) in way.Stretches)
        {
            var count = most == Extent.Unbounded ? "int.MaxValue" : $"{most}";
            var members = set.ToSet();
            Code.Line(members == CodePointSet.All && most == Extent.Unbounded
                ? $"{local} = Math.Min({local}, start);"
                : $"{local} = {method.Constants.Set(members)}.SkipBack(ref input, {local}, start, {count}, ref matches);");
        }
    }
}
