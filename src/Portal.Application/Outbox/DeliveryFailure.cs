namespace Portal.Application.Outbox;

/// <summary>Why a message was not delivered.</summary>
/// <param name="Cause">A sentence for the destination's owner.</param>
/// <param name="IsRefusal">The destination works, and would not take this message.</param>
internal sealed record DeliveryFailure(string Cause, bool IsRefusal = false);
