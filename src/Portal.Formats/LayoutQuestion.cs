namespace Portal.Formats;

/// <summary>A table whose header fits several products. <see cref="SourceFile.Layout"/> answers it.</summary>
/// <param name="File">The file or sheet.</param>
/// <param name="Assumed">What it was read as.</param>
/// <param name="Choices">All that it could be.</param>
public sealed record LayoutQuestion(string File, Product Assumed, IReadOnlyList<Product> Choices);
