using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;
using TransducerGen.Analyzers.Moving;

namespace TransducerGen.CodeFixes.Moving;

/// <summary>Finds the moves of a file on which all the projects and targets that compile it agree.</summary>
internal static class AgreedMoves
{
    /// <param name="places">Those of the suggestions, from any of the projects.</param>
    public static async Task<List<CheckedMove>> AtAsync(Document document, HashSet<TextSpan> places, CancellationToken cancellation)
    {
        List<Reading> readings = [];
        foreach (var id in document.GetLinkedDocumentIds().Insert(0, document.Id))
        {
            var linked = document.Project.Solution.GetDocument(id)!;
            var model = (await linked.GetSemanticModelAsync(cancellation).ConfigureAwait(false))!;
            if (!MoveFinder.CanHaveHosts(model))
            {
                return [];
            }

            var moves = MoveFinder.Find(model, linked.Project.AnalyzerOptions.AnalyzerConfigOptionsProvider, cancellation);
            readings.Add(new(linked, model, moves.ToDictionary(move => move.FirstRegex.Call.Span)));
        }

        return [.. places.Select(place => At(place, readings, cancellation)).OfType<CheckedMove>()];
    }

    private static CheckedMove? At(TextSpan place, List<Reading> readings, CancellationToken cancellation)
    {
        var active = readings.FindAll(reading =>
            !reading.Model.SyntaxTree.GetRoot(cancellation).FindTrivia(place.Start).IsKind(SyntaxKind.DisabledTextTrivia));
        return active is [var first, ..]
            && first.Moves.TryGetValue(place, out var move)
            && active.TrueForAll(reading => reading.Moves.TryGetValue(place, out var other) && AreAlike(move, other))
                ? CheckedMove.Of(first.Document, first.Model, move, cancellation)
                : null;
    }

    private static bool AreAlike(Move left, Move right) =>
        left.Head == right.Head
        && left.Steps.Select(step => (step.Call.Span, step.Source))
            .SequenceEqual(right.Steps.Select(step => (step.Call.Span, step.Source)));

    private sealed record Reading(Document Document, SemanticModel Model, Dictionary<TextSpan, Move> Moves);
}
