using TransducerGen.Compiler.Planning;

namespace TransducerGen.Compiler.Emit;

/// <summary>
/// One method in the making, which holds the nodes from <paramref name="FirstNode"/> to before <paramref name="EndNode"/>.
/// It notes the locals and labels that the code uses, as C# warns about any that are not.
/// </summary>
internal sealed record MethodContext(EngineContext Engine, int FirstNode, int EndNode)
{
    public CodeWriter Code { get; } = new();

    public SortedSet<string> Locals { get; } = new(StringComparer.Ordinal);

    public HashSet<int> EnteredLoops { get; } = [];

    public static string Stop(string outcome, string state) => $"return cursor.Stop(Outcome.{outcome}, {state}, position, written);";

    /// <summary>Leaves the method in such a way that the next call takes up the node again.</summary>
    public static string Pause(string outcome, int node) => Stop(outcome, $"{node + 1}");

    public void Assign(string type, string local, string value)
    {
        Locals.Add($"{type} {local};");
        Code.Line($"{local} = {value};");
    }

    /// <summary>Sets the length of the last run.</summary>
    public void AssignRun(string value)
    {
        Locals.Add("int run = 0;");
        Code.Line($"run = {value};");
    }

    public string Reject(int node) => Stop("Rejected", $"{Engine.Form.Rejections.ExpectationOfState[Engine.Form.Run.Nodes[node].State]}");

    public string GoToBranches(int node) => Holds(node) ? $"goto {Engine.Names.States[node]};" : Pause("NextPart", node);

    public string GoToLoop(int node)
    {
        EnteredLoops.Add(node);
        return $"goto {Engine.Names.Loops[node]};";
    }

    /// <summary>
    /// Enters the target of a step the usual way: through its search or a loop that starts blind, and else at its branches.
    /// </summary>
    public string GoTo(Step step, int from)
    {
        var node = step.Target;
        if (node == Step.Accept)
        {
            return "return cursor.Accept(written);";
        }

        // The head of a two-way machine that turns may stand inside a character, or on the marker behind it.
        var scans = node != from && Engine.Code.Blocks[node].Loop is ScanLoop { StartsBlind: true } loop
            && (loop.HasFewStops || Engine.Code.Marked.Contains(loop.Passed))
            && (Engine.Form.Run.IsOnePass || loop.Move == step.Move);

        // After an empty run the next is likely to be empty too, and a look at one character then costs less than a window.
        if (Holds(node) && scans && Engine.Code.UsesWindow(node))
        {
            return $"if (run != 0) {GoToLoop(node)} else {GoToBranches(node)}";
        }

        return Holds(node) && (scans || Engine.Code.Search?.Node == node) ? GoToLoop(node) : GoToBranches(node);
    }

    /// <summary>A halting run is never twice in the same state at the same place, so more steps than that prove a loop.</summary>
    public void CountSteps(string steps)
    {
        if (Engine.Code.CountsSteps)
        {
            var rejection = Stop("Rejected", "Rejections.EndlessRun");
            Code.Line($"if ((cursor.Steps += {steps}) > {Engine.Code.Blocks.Count} * (length + 2L)) {rejection}");
        }
    }

    private bool Holds(int node) => node >= FirstNode && node < EndNode;
}
