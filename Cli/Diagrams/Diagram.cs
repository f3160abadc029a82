using TransducerGen.Core.Machines;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Cli.Diagrams;

internal enum NodeKind
{
    State,
    Stage,
    Accept,
    Reject,
}

/// <param name="Id">Safe in any format, which a name is not.</param>
internal sealed record Node(string Id, string Label, NodeKind Kind);

/// <param name="Lines">The rules that lead from one node to the other.</param>
internal sealed record Edge(Node From, Node To, IReadOnlyList<string> Lines);

/// <summary>A state diagram, in no particular format. The first node is the initial state.</summary>
internal sealed record Diagram(IReadOnlyList<Node> Nodes, IReadOnlyList<Edge> Edges)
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

        var titles = stages.Select((stage, index) => new Node($"stage{index + 1}", Shortening.To(LongestLine, stage.Title), NodeKind.Stage)).Append(Accept).ToList();
        var edges = new List<Edge>();
        foreach (var (index, stage) in stages.Index())
        {
            if (stage.Machine is null)
            {
                edges.Add(new(titles[index], titles[index + 1], ["rules with no one-pass machine within the limits"]));
                continue;
            }

            var own = Of(stage.Machine);
            edges.Add(new(titles[index], Renamed(own.Nodes[0]), ["begin"]));
            edges.AddRange(own.Edges.Select(edge => edge with { From = Renamed(edge.From), To = Renamed(edge.To) }));

            Node Renamed(Node node) => node == Accept ? titles[index + 1] : node == Reject ? node : node with { Id = $"{titles[index].Id}_{node.Id}" };
        }

        return new([.. edges.SelectMany(edge => new[] { edge.From, edge.To }).Distinct()], edges);
    }

    public static Diagram Of(Machine machine)
    {
        var spelling = new RuleSpelling(machine);
        List<Node> states = [.. spelling.StateNames.Select((name, index) => new Node($"s{index}", Shortening.To(LongestLine, name), NodeKind.State))];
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
        statement.EnumerateRunes().Chunk(LongestLine).Select((runes, line) => (line == 0 ? "  " : "    ") + string.Concat(runes));

    private static List<string> Cut(List<string> lines) => lines.Count <= MostLines ? lines : [.. lines[..MostLines], $"... {lines.Count - MostLines} more lines"];
}
