apiVersion: 1

providers:
  - name: fishschool
    folder: Fish School
    type: file
    allowUiUpdates: false
    options:
      path: /etc/fishschool
