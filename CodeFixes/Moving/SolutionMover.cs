using Microsoft.CodeAnalysis;

namespace TransducerGen.CodeFixes.Moving;

/// <summary>Carries out moves: declares their hosts, rewrites their calls and removes what is left unused.</summary>
internal static class SolutionMover
{
    public static async Task<Solution> ApplyAsync(Solution solution, IReadOnlyList<CheckedMove> moves, CancellationToken cancellation)
    {
        HashSet<string> hostNames = [];
        Dictionary<DocumentId, FileEdits> files = [];
        foreach (var inProject in moves.GroupBy(move => move.Document.Project))
        {
            var names = new NameIndex((await inProject.Key.GetCompilationAsync(cancellation).ConfigureAwait(false))!, cancellation);
            var namer = new HostNamer(names, hostNames);
            foreach (var inFile in inProject.GroupBy(move => move.Model))
            {
                var edits = EditsOf(inFile.Key.SyntaxTree)!;
                var hosts = new HostWriter(edits, inFile.Key, namer);

                // Outer calls first, as two may start at one place.
                foreach (var move in inFile.OrderBy(move => move.Move.Replaced.SpanStart).ThenByDescending(move => move.Move.Replaced.Span.Length))
                {
                    CallWriter.Write(edits, move.Move, hosts.Declare(move), hosts.Qualifier);
                }
            }

            new Leftovers(names, EditsOf, cancellation).Remove(inProject.SelectMany(move => move.Move.Steps).SelectMany(step => step.Origins));

            FileEdits? EditsOf(SyntaxTree tree) =>
                inProject.Key.GetDocument(tree) is not ({ } document and not SourceGeneratedDocument) ? null
                : files.TryGetValue(document.Id, out var known) ? known
                : document.GetLinkedDocumentIds().FirstOrDefault(files.ContainsKey) is { } linked ? files[linked]
                : files[document.Id] = new(tree.GetRoot(cancellation), tree.GetText(cancellation));
        }

        foreach (var file in files)
        {
            var sharing = solution.GetDocument(file.Key)!.GetLinkedDocumentIds().Add(file.Key);
            solution = solution.WithDocumentText(sharing, file.Value.Result);
        }

        return solution;
    }
}
