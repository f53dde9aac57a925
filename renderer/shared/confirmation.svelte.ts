export interface Question {
  title: string;
  message: string;
  /** The button that goes ahead, as a verb: "Delete run". */
  action: string;
  danger?: boolean;
}

class Confirmation {
  pending: (Question & { answer: (confirmed: boolean) => void }) | null = $state.raw(null);

  ask(question: Question): Promise<boolean> {
    this.pending?.answer(false);
    return new Promise((resolve) => {
      const answer = (confirmed: boolean): void => {
        this.pending = null;
        resolve(confirmed);
      };
      this.pending = { ...question, answer };
    });
  }
}

export const confirmation = new Confirmation();
