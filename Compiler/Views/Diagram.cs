using TransducerGen.Core.Machines;
using TransducerGen.Core.Syntax;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Views;

public enum NodeKind
{
    State,
    Stage,
    Accept,
    Reject,
}

/// <param name="Id">Safe in any format, which a name is not.</param>
public sealed record Node(string Id, string Label, NodeKind Kind);

/// <param name="Lines">The rules that lead from one node to the other.</param>
public sealed record Edge(Node From, Node To, IReadOnlyList<string> Lines);

/// <summary>A state diagram, in no particular format. The first node is the initial state.</summary>
public sealed record Diagram(IReadOnlyList<Node> Nodes, IReadOnlyList<Edge> Edges)
{
    // Graphviz refuses very long labels, and nobody could read them.
    private const int LongestLine = 80;
    private const int MostLines = 40;

    private static readonly Node Accept = new("accept", "accept", NodeKind.Accept);
    private static readonly Node Reject = new("reject", "reject", NodeKind.Reject);

    /// <summary>The stages one after the other: each leads to the next in place of accepting.</summary>
    public static Diagram Of(List<ShownStage> stages)
    {
        if (stages is [{ Machine: { } only }])
        {
            return Of(only);
        }

        List<Node> titles = [.. stages.Select(TitleOf), Accept];
        var edges = new List<Edge>();
        for (var index = 0; index < stages.Count; index++)
        {
            var stage = stages[index];
            if (stage.Machine is null)
            {
                edges.Add(new(titles[index], titles[index + 1], ["rules with no one-pass machine within the limits"]));
                continue;
            }

            var own = Of(stage.Machine);
            edges.Add(new(titles[index], Renamed(own.Nodes[0]), ["begin"]));
            edges.AddRange(own.Edges.Select(edge => edge with { From = Renamed(edge.From), To = Renamed(edge.To) }));

            Node Renamed(Node node) =>
                node == Accept ? titles[index + 1] : node == Reject ? node : node with { Id = $"{titles[index].Id}_{node.Id}" };
        }

        return new([.. edges.SelectMany(edge => new[] { edge.From, edge.To }).Distinct()], edges);
    }

    public static Diagram Of(Machine machine)
    {
        var spelling = new RuleSpelling(machine);
        var states = spelling.StateNames
            .Select((name, state) => new Node(IdOf(state), Shortening.To(LongestLine, name), NodeKind.State)).ToList();
        List<Edge> edges =
        [
            .. from state in Enumerable.Range(0, states.Count)
               let rules = spelling.RulesOf(state).ToList()
               let rest = rules.Any(rule => rule.Guard is not ("any" or "begin" or "end")) ? "other" : "any"
               from byTarget in rules.GroupBy(rule => rule.Target)
               let target = byTarget.Key switch { SpeltRule.Accept => Accept, SpeltRule.Reject => Reject, _ => states[byTarget.Key] }
               select new Edge(states[state], target, Cut([.. byTarget.SelectMany(rule => LinesOf(rule, rest))])),
        ];
        return new([.. states.Union(edges.Select(edge => edge.To))], edges);
    }

    /// <summary>The node of a state, in the diagram of one machine.</summary>
    public static string IdOf(int state) => $"s{state}";

    private static Node TitleOf(ShownStage stage, int index) =>
        new($"stage{index + 1}", Shortening.To(LongestLine, stage.Title), NodeKind.Stage);

    // A diagram has no order of rules, so 'any' is called 'other' where it takes only what the others leave.
    private static IEnumerable<string> LinesOf(SpeltRule rule, string rest)
    {
        var head = Shortening.To(LongestLine, rule.Guard == "any" ? rest : rule.Guard) + (rule.Move.Length > 0 ? $" ({rule.Move})" : "");
        head += rule.Message is null ? "" : $" / {Shortening.To(LongestLine, rule.Message)}";
        var whole = rule.Statements.IsEmpty ? head : $"{head} / {string.Join("; ", rule.Statements)}";
        return whole.Length <= LongestLine || rule.Statements.IsEmpty
            ? [whole]
            : [$"{head} /", .. rule.Statements.SelectMany(Wrap)];
    }

    private static IEnumerable<string> Wrap(string statement) =>
        CodePoints.Of(statement)
            .Select((codePoint, index) => (Text: CodePoints.ToText(codePoint), Line: index / LongestLine))
            .GroupBy(character => character.Line, character => character.Text)
            .Select(line => (line.Key == 0 ? "  " : "    ") + string.Concat(line));

    private static List<string> Cut(List<string> lines) =>
        lines.Count <= MostLines ? lines : [.. lines.Take(MostLines), $"... {lines.Count - MostLines} more lines"];
}
