using Microsoft.CodeAnalysis;

namespace TransducerGen.CodeFixes.Moving;

/// <summary>Carries out moves: declares their hosts, rewrites their calls and removes what is left unused.</summary>
internal static class SolutionMover
{
    public static async Task<Solution> ApplyAsync(Solution solution, IReadOnlyList<CheckedMove> moves, CancellationToken cancellation)
    {
        var projects = moves.Select(move => move.Document.Project).Distinct();
        var files = await SharedFiles.OfAsync(solution, projects, cancellation).ConfigureAwait(false);
        HashSet<string> hostNames = [];
        foreach (var inFile in moves.GroupBy(move => files[move.Model.SyntaxTree]!))
        {
            var hosts = new HostWriter(inFile.Key, new(inFile.Key.Views, hostNames));

            // Outer calls first, as two may start at one place.
            var ordered = inFile.OrderBy(move => move.Move.Replaced.SpanStart).ThenByDescending(move => move.Move.Replaced.Span.Length);
            foreach (var move in ordered)
            {
                CallWriter.Write(inFile.Key.Edits, move.Move, hosts.Declare(move), hosts.Qualifier);
            }
        }

        new Leftovers(files, cancellation).Remove(moves.SelectMany(move => move.Move.Steps).SelectMany(step => step.Origins));
        return files.ApplyTo(solution);
    }
}
