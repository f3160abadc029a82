using TransducerGen.Core.Unicode;
using TransducerGen.Compiler.Planning;

namespace TransducerGen.Compiler.Emit;

/// <summary>Prints the search by which an idle node passes over text that stays as it is.</summary>
internal static class SearchEmitter
{
    public static void Write(MethodContext method, int node, SearchPlan search)
    {
        var code = method.Code;
        code.Gap();
        code.Label(method.Engine.Names.Loops[node]);
        code.Line("// Copy all text up to the first place where something may change.");
        code.Line($"if (position < cursor.Searched) {method.GoToBranches(node)}");
        method.Assign("int", "run", $"{Field(method.Engine, search)}.Copy(ref input, position, length, ref output, written, capacity, ref cursor.Searched, ref cursor.Marks)");
        code.Line("position += run;");
        code.Line("written += run;");

        var others = Enumerable.Range(0, search.IdleNodeAfter.Count).GroupBy(index => search.IdleNodeAfter[index]).Where(classes => classes.Key != node).ToList();
        if (others.Count > 0)
        {
            code.Line($"if (run == 0) {method.GoToBranches(node)}");
            using (code.Block($"switch ({method.Engine.Classes()}.ClassOf(Character.Last(ref input, position - run, position).Value))"))
            {
                foreach (var classes in others)
                {
                    code.Line($"{string.Join(" ", classes.Select(index => $"case {index}:"))} {method.GoToBranches(classes.Key)}");
                }
            }
        }

        code.Line(method.GoToBranches(node));
    }

    public static string Field(EngineContext engine, SearchPlan search) => engine.Instance("Search", "Search", string.Join(", ", [
        $"before: {engine.UnitSet("Set", search.Before)}",
        $"maxBefore: {(search.MaxBefore == int.MaxValue ? "int.MaxValue" : search.MaxBefore)}",
        $"firsts: {engine.UnitSet("Set", CodePointSet.UnionOf(search.Landmarks.Select(landmark => landmark.Sets[0])))}",
        $"aboveAscii: {engine.UnitSet("Set", CodePointSet.UnionOf(search.Landmarks.SelectMany(landmark => landmark.Sets)).Except(CodePointSet.Ascii))}",
        .. search.Landmarks.Select(landmark => Field(engine, landmark))]));

    private static string Field(EngineContext engine, LandmarkPlan landmark) =>
        engine.Instance("Landmark", "Landmark", string.Join(", ", [$"distance: {landmark.Distance}", .. landmark.Sets.Select(set => engine.UnitSet("Set", set))]));
}
