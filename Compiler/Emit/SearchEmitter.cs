using TransducerGen.Compiler.Planning;
using TransducerGen.Core;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Emit;

/// <summary>Prints the search by which a node passes over text that stays as it is.</summary>
internal static class SearchEmitter
{
    public static void Write(MethodContext method, SearchPlan search)
    {
        const string Arguments = "ref input, position, length, ref output, written, capacity, ref cursor.Searched, ref cursor.Marks";
        var code = method.Code;
        code.Gap();
        code.Label(method.Engine.Names.Loops[search.Node]);
        code.Line("// Copy all text up to the first place where something may change.");
        code.Line($"if (position < cursor.Searched) {method.GoToBranches(search.Node)}");
        method.AssignRun($"{Field(method.Engine, search)}.Copy({Arguments})");
        code.Line("position += run;");
        code.Line("written += run;");
        code.Line(method.GoToBranches(search.Node));
    }

    public static string Field(EngineContext engine, SearchPlan search)
    {
        var firsts = CodePointSet.UnionOf(search.Landmarks.Select(landmark => landmark[0]));
        var aboveAscii = CodePointSet.UnionOf(search.Landmarks.SelectMany(landmark => landmark)).Except(CodePointSet.Ascii);
        return engine.Instance("NextChange", "Search", string.Join(", ", [
            $"before: {engine.UnitSet(CodePointSet.Empty)}",
            "maxBefore: 0",
            $"firsts: {engine.UnitSet(firsts)}",
            $"aboveAscii: {engine.UnitSet(aboveAscii)}",
            .. search.Landmarks.Select(landmark => Field(engine, landmark))]));
    }

    private static string Field(EngineContext engine, EquatableArray<CodePointSet> landmark) => engine.Instance(
        "ChangeAt" + string.Join("Then", landmark.Select(set => SetWording.Of(set).Name)),
        "Landmark",
        string.Join(", ", [$"distance: {landmark.Count - 1}", .. landmark.Select(set => engine.UnitSet(set))]),
        string.Join(", then ", landmark.Select(EngineContext.Spell)));
}
